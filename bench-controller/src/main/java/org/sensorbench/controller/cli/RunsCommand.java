package org.sensorbench.controller.cli;

import java.util.List;
import java.util.concurrent.Callable;
import org.sensorbench.model.input.Node;
import org.sensorbench.model.input.Place;
import org.sensorbench.model.run.RunSummary;
import org.sensorbench.reports.json.RunJson;
import org.sensorbench.reports.store.RunStore;
import org.sensorbench.reports.text.RunText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "List stored runs, newest first.")
final class RunsCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Option(names = "--most", paramLabel = "N", description = "How many to list (default: 100).")
    private String most = "100";

    @Option(names = "--json", description = "Print one JSON document instead of the table.")
    private boolean json;

    @Mixin
    private DataOption data = new DataOption();

    RunsCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        try (RunStore store = RunStore.existing(data.address())) {
            List<RunSummary> runs =
                    store.runs(Node.scalar(Place.of("--most"), most).integer(1, 1_000_000));
            if (json) {
                RunJson.write(runs, terminal.out());
            } else {
                RunText.print(runs, terminal.out());
            }
        }
        return ExitCode.PASS;
    }
}
