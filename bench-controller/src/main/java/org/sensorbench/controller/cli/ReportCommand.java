package org.sensorbench.controller.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.sensorbench.model.input.InputException;
import org.sensorbench.model.run.RunRecord;
import org.sensorbench.reports.compare.Differences;
import org.sensorbench.reports.datasheet.Datasheet;
import picocli.CommandLine.Command;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Write a stored run's Excel workbook or PDF datasheet, or compare several runs.")
final class ReportCommand implements Callable<Integer> {
    private static final Path BESIDE_THE_RESULTS = Path.of("");

    private final Terminal terminal;

    @Parameters(
            paramLabel = "RUN",
            arity = "1..*",
            description = "A run's id, or 'last'. Several runs are compared with the first.")
    private List<String> ids = List.of();

    @Option(
            names = "--pdf",
            paramLabel = "FILE",
            arity = "0..1",
            preprocessor = FileOrRun.class,
            description = "Write a PDF datasheet (default: RUN.pdf beside the results).")
    private @Nullable Path pdf;

    @Mixin
    private DataOption data = new DataOption();

    @Mixin
    private OutputOptions output = new OutputOptions();

    ReportCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        List<RunRecord> runs = ids.stream().map(data::load).toList();
        if (pdf != null && !pdf.equals(BESIDE_THE_RESULTS)) {
            if (runs.size() > 1) {
                throw new InputException(pdf + ": a datasheet is of one run; leave the name out to get one for each");
            }
            output.checkBeside(pdf);
        }
        output.checkFiles();
        RunRecord first = runs.get(0);
        if (runs.size() == 1) {
            output.writeFiles(first, pdf == null ? data.workbook(first) : null, terminal);
            writeDatasheet(first);
            output.printJson(first, terminal);
        } else {
            output.compare(Differences.of(runs), data.comparison(runs), terminal);
            runs.forEach(this::writeDatasheet);
        }
        return ExitCode.PASS;
    }

    private void writeDatasheet(RunRecord run) {
        if (pdf != null) {
            Path file = pdf.equals(BESIDE_THE_RESULTS)
                    ? data.outputFolder().resolve(run.header().id() + ".pdf")
                    : pdf;
            Datasheet.write(run, file);
            output.notes(terminal).println("Datasheet: " + file + (run.header().simulated() ? " (simulated run)" : ""));
        }
    }

    /** In {@code report --pdf last} the word is a run: only a file's name has a dot or a slash in it. */
    static final class FileOrRun implements IParameterPreprocessor {
        @Override
        @SuppressWarnings("JdkObsolete")
        public boolean preprocess(Stack<String> args, CommandSpec command, ArgSpec option, Map<String, Object> info) {
            boolean attached = "=".equals(info.get("separator"));
            if (!attached && (args.isEmpty() || !args.peek().matches("(?s)(?!-).*[./\\\\].*"))) {
                args.push("");
            }
            return false;
        }
    }
}
