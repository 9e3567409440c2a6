package org.sensorbench.controller.cli;

import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.sensorbench.model.input.InputException;
import org.sensorbench.model.run.RunRecord;
import org.sensorbench.reports.store.RunStore;
import org.sensorbench.reports.store.StoreAddress;
import picocli.CommandLine.Option;

/** Where results live. */
final class DataOption {
    @Option(
            names = "--data",
            paramLabel = "DIR",
            defaultValue = "${env:SENSORBENCH_DATA:-sensorbench-data}",
            description = "Where results live (default: SENSORBENCH_DATA, or ./sensorbench-data). To read or collect,"
                    + " it may be a URL: jdbc:postgresql://HOST/DATABASE?user=NAME.")
    private String where = "";

    StoreAddress address() {
        return StoreAddress.parse(where);
    }

    /** For a command that keeps files beside the database. */
    Path folder() {
        StoreAddress address = address();
        return address.folder()
                .orElseThrow(
                        () -> new InputException(
                                address
                                        + ": this command needs a data folder, not a URL; 'sensorbench collect' brings stations' parts into a server"));
    }

    /** Where files go that the user has not named: the data folder, or for a server the working folder. */
    Path outputFolder() {
        return address().folder().orElse(Path.of(""));
    }

    RunRecord load(String idOrLast) {
        try (RunStore store = RunStore.existing(address())) {
            return store.load(idOrLast);
        }
    }

    void save(RunRecord run) {
        try (RunStore store = RunStore.open(address())) {
            store.runFinished(run);
        }
    }

    /** Where a run's workbook goes unless the user says otherwise. */
    Path workbook(RunRecord run) {
        return outputFolder().resolve(run.header().id() + ".xlsx");
    }

    /** The same for a comparison. Its name holds the reference, and stands for the others by a hash. */
    Path comparison(List<RunRecord> runs) {
        List<String> ids = runs.stream().map(run -> run.header().id()).toList();
        return outputFolder().resolve(ids.get(0) + "-compared-" + HexFormat.of().toHexDigits(ids.hashCode()) + ".xlsx");
    }
}
