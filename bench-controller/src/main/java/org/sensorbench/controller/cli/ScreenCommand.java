package org.sensorbench.controller.cli;

import java.util.List;
import java.util.concurrent.Callable;
import org.sensorbench.controller.screening.Feed;
import org.sensorbench.controller.screening.ListFeed;
import org.sensorbench.controller.screening.LotStatus;
import org.sensorbench.controller.screening.Order;
import org.sensorbench.controller.screening.Rig;
import org.sensorbench.controller.screening.Screening;
import org.sensorbench.controller.sequencer.Stop;
import org.sensorbench.drivers.bench.BenchFile;
import org.sensorbench.model.input.Spelling;
import org.sensorbench.plans.plan.Plan;
import org.sensorbench.reports.store.PartStore;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(description = "Test part after part, and sort them into bins.")
final class ScreenCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "PLAN", description = "A plan file, or the name of one that ships, such as 'production'.")
    private String planName = "";

    @Mixin
    private ScreenOptions screen = new ScreenOptions();

    @Mixin
    private BenchOptions benchOptions = new BenchOptions();

    @Mixin
    private OperatorOption operator = new OperatorOption();

    @Mixin
    private VirtualOptions virtual = new VirtualOptions();

    @Mixin
    private DataOption data = new DataOption();

    @Mixin
    private LotOutputs output = new LotOutputs();

    ScreenCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Plan plan = screen.limited(Plan.load(planName, benchOptions.sensor()));
        BenchFile bench = benchOptions.bench();
        String lot = screen.lot();
        Feed feed = screen.feed(lot, bench, terminal);
        var order = new Order(
                plan,
                bench,
                rig(plan, bench),
                lot,
                screen.station(),
                operator.name(),
                screen.options(plan, feed instanceof ListFeed));
        output.checkFiles();
        var stop = new Stop();
        var screening = new Screening(order, feed, List.of(new LotLines(output.notes(terminal))), stop);
        return Signals.during(stop, () -> show(screening.run(data.folder())));
    }

    private Rig rig(Plan plan, BenchFile bench) {
        if (bench.inProcess()) {
            return Rig.simulated(plan, virtual.seed(), screen.station(), virtual.deviations());
        }
        virtual.refuseOn(bench);
        return Rig.of(benchOptions.connections(terminal));
    }

    private int show(LotStatus end) {
        if (end.state() != LotStatus.State.ABORTED) {
            PartStore.existing(data.folder()).find(end.lot()).ifPresent(lot -> output.write(lot, terminal));
        }
        if (end.reason() != null) {
            end.reason().lines().map(Terminal::printable).forEach(terminal.err()::println);
            terminal.err()
                    .println("To go on, give the same command with --lot "
                            + Terminal.printable(Spelling.quote(end.lot())) + ".");
        }
        return ExitCode.of(end);
    }
}
