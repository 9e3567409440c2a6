package org.sensorbench.controller.screening;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sensorbench.drivers.role.Aborted;
import org.sensorbench.drivers.role.BenchFault;
import org.sensorbench.model.lot.Outcome;
import org.sensorbench.model.lot.Sorting;
import org.sensorbench.model.run.RunRecord;
import org.sensorbench.model.run.Verdict;
import org.sensorbench.plans.screening.Rules;

/** Part after part, until the feed ends or something speaks against going on. */
final class Shift {
    private static final int HOLDS_IN_A_ROW = 3;

    private final Order order;
    private final Rules rules;
    private final Feed feed;
    private final Tester tester;
    private final Ledger ledger;
    private final Clerk clerk;
    private final Consumer<String> say;
    private final int sites;

    /** Each site's latest tests, back to its last good part. */
    private final Map<Integer, List<Tester.Trial>> streaks = new HashMap<>();

    Shift(Order order, Feed feed, Tester tester, Ledger ledger, Clerk clerk, Consumer<String> say) {
        this.order = order;
        this.rules = order.plan().screening();
        this.feed = feed;
        this.tester = tester;
        this.ledger = ledger;
        this.clerk = clerk;
        this.say = say;
        this.sites = order.bench().sites().size();
    }

    /** Throws {@link BenchFault} once the bench is in doubt. */
    LotStatus work() {
        feed.resumeAfter(ledger.binned());
        if (order.golden().isEmpty()) {
            say.accept("No golden part is named, so a drift of the bench will go unnoticed.");
        }
        checkGolden();
        int sinceGolden = 0;
        for (Map<Integer, String> serials = next(); !serials.isEmpty(); serials = next()) {
            List<Tester.Trial> trials = tester.test(withoutGolden(serials));
            file(trials, List.of());
            Optional<String> stopped = trials.stream()
                    .filter(Tester.Trial::last)
                    .flatMap(trial -> extendStreak(trial).stream())
                    .findFirst();
            if (stopped.isPresent()) {
                return ledger.status(LotStatus.State.STOPPED, stopped.get());
            }
            sinceGolden += serials.size();
            if (sinceGolden >= rules.goldenEvery()) {
                checkGolden();
                sinceGolden = 0;
            }
        }
        if (!ledger.unvouched().isEmpty()) {
            checkGolden();
        }
        return ledger.status(LotStatus.State.FINISHED, null);
    }

    /** The golden part may be offered like any other. It is then checked, and never sold. */
    private Map<Integer, String> withoutGolden(Map<Integer, String> serials) {
        var product = new TreeMap<>(serials);
        serials.forEach((site, serial) -> {
            if (order.golden().filter(serial::equals).isPresent()) {
                product.remove(site);
                testGolden(serial, site);
            }
        });
        return product;
    }

    private Map<Integer, String> next() {
        Aborted.check();
        int left = order.options().mostParts() - ledger.partsWithABin();
        return left <= 0 ? Map.of() : feed.next(Math.min(sites, left));
    }

    /** Why the line stops on a sound bench, if it does. */
    private Optional<String> extendStreak(Tester.Trial trial) {
        List<Tester.Trial> streak = streaks.computeIfAbsent(trial.site(), site -> new ArrayList<>());
        streak.add(trial);
        if (trial.sorting().outcome() == Outcome.PASS) {
            streak.clear();
        }
        List<Tester.Trial> failed = streak.stream()
                .filter(each -> each.sorting().outcome() == Outcome.FAIL)
                .toList();
        String where = sites > 1 ? " on site " + trial.site() : "";
        if (streak.size() - failed.size() >= HOLDS_IN_A_ROW) {
            checkGolden();
            throw new BenchFault(HOLDS_IN_A_ROW + " parts" + where + " could not be judged, with no good one between. "
                    + trial.sorting().reason());
        }
        if (failed.size() < rules.failuresInARow()) {
            return Optional.empty();
        }
        String run = failed.size() + " parts in a row failed" + where;
        if (order.golden().isEmpty()) {
            var suspects = new LinkedHashMap<String, Integer>();
            failed.forEach(
                    each -> suspects.put(requireNonNull(each.run().header().serial()), each.site()));
            throw withdraw(List.of(), suspects, trial.run(), run + ", and there is no golden part to clear the bench");
        }
        checkGolden();
        return Optional.of(run + ". The golden part passes, so the bench is sound and their bins stand.");
    }

    private void checkGolden() {
        order.golden().ifPresent(serial -> IntStream.rangeClosed(1, sites).forEach(site -> checkGolden(serial, site)));
    }

    private void checkGolden(String serial, int site) {
        clerk.await();
        if (!order.rig().isVirtual()) {
            feed.fetch(serial, site);
        }
        testGolden(serial, site);
    }

    private void testGolden(String serial, int site) {
        clerk.await();
        List<Tester.Trial> trials = tester.testGolden(site, serial);
        Tester.Trial last = trials.get(trials.size() - 1);
        if (last.sorting().outcome() != Outcome.PASS) {
            // An instrument that has stopped answering casts no doubt on what it said before. Wrong figures do.
            Map<String, Integer> suspects =
                    last.run().verdict() == Verdict.FAULT ? Map.of() : new LinkedHashMap<>(ledger.unvouched());
            throw withdraw(
                    trials,
                    suspects,
                    last.run(),
                    "the golden part did not pass" + (sites > 1 ? " on site " + site : "") + " ("
                            + last.sorting().reason() + ")");
        }
        file(trials, List.of());
    }

    private BenchFault withdraw(List<Tester.Trial> trials, Map<String, Integer> suspects, RunRecord cause, String why) {
        Sorting held = Sorting.hold("Its bin is withdrawn: " + why);
        file(
                trials,
                suspects.entrySet().stream()
                        .map(part -> new Tester.Trial(
                                part.getValue(),
                                false,
                                PartRuns.withdrawal(part.getKey(), cause.header()),
                                held,
                                false))
                        .toList());
        return new BenchFault(why
                + (suspects.isEmpty()
                        ? ". Any bins that an earlier lot reports as provisional are in doubt."
                        : ". Bins withdrawn: " + suspects.size() + "; test those parts again."));
    }

    private void file(List<Tester.Trial> trials, List<Tester.Trial> withdrawals) {
        var entries = new ArrayList<Clerk.Entry>();
        Stream.concat(trials.stream(), withdrawals.stream())
                .forEachOrdered(trial -> entries.add(new Clerk.Entry(
                        ledger.record(trial.site(), trial.golden(), trial.run(), trial.sorting()),
                        trial.last(),
                        ledger.status(LotStatus.State.RUNNING, null))));
        clerk.file(entries);
        if (!feed.automatic()) {
            clerk.await();
            tester.admitHands();
        }
    }
}
