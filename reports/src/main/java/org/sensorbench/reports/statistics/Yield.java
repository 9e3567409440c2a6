package org.sensorbench.reports.statistics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.sensorbench.model.lot.Bin;
import org.sensorbench.model.lot.Outcome;
import org.sensorbench.model.lot.Sorting;

/**
 * Counts of serials. A held part is neither good nor bad, and in neither yield's denominator.
 *
 * @param retested serials that were tested more than once
 * @param firstGood serials whose first verdict was a pass; a hold is no verdict, nor is one that was withdrawn
 * @param hardBins of the newest records, by number, as are the soft ones
 */
public record Yield(
        int good,
        int bad,
        int held,
        int retested,
        int firstGood,
        int firstBad,
        List<Binned> hardBins,
        List<Binned> softBins) {
    public record Binned(Bin bin, Outcome outcome, int parts) {}

    public int parts() {
        return good + bad + held;
    }

    /** Null if no part has a verdict. */
    public @Nullable Double finalPercent() {
        return percent(good, bad);
    }

    public @Nullable Double firstPassPercent() {
        return percent(firstGood, firstBad);
    }

    /** The soft bins of the bad parts, the fullest first. A part that failed several tests counts once. */
    public List<Binned> pareto() {
        return softBins.stream()
                .filter(binned -> binned.outcome() == Outcome.FAIL)
                .sorted(Comparator.comparingInt(Binned::parts).reversed())
                .toList();
    }

    public static @Nullable Double percent(int good, int bad) {
        return good + bad == 0 ? null : 100.0 * good / (good + bad);
    }

    /** A serial's final outcome counts where it was last tested, and its first verdict where that was given. */
    static Yield of(LotTable table, Predicate<Site> here) {
        var standing = new ArrayList<Sorting>();
        var first = new ArrayList<Sorting>();
        int retested = 0;
        for (LotTable.History history : table.histories()) {
            LotTable.Row newest = table.row(history.newest);
            if (here.test(newest.site())) {
                standing.add(newest.sorting());
                retested += history.tests > 1 ? 1 : 0;
            }
            if (history.firstVerdict >= 0
                    && here.test(table.row(history.firstVerdict).site())) {
                first.add(table.row(history.firstVerdict).sorting());
            }
        }
        return new Yield(
                count(standing, Outcome.PASS),
                count(standing, Outcome.FAIL),
                count(standing, Outcome.HOLD),
                retested,
                count(first, Outcome.PASS),
                count(first, Outcome.FAIL),
                bins(standing, Sorting::hard),
                bins(standing, Sorting::soft));
    }

    private static int count(List<Sorting> all, Outcome outcome) {
        return (int) all.stream().filter(each -> each.outcome() == outcome).count();
    }

    private static List<Binned> bins(List<Sorting> all, Function<Sorting, Bin> kind) {
        var counts = new TreeMap<Binned, Integer>(
                Comparator.<Binned>comparingInt(each -> each.bin().number())
                        .thenComparing(each -> each.bin().name())
                        .thenComparing(Binned::outcome));
        all.forEach(each -> counts.merge(new Binned(kind.apply(each), each.outcome(), 0), 1, Integer::sum));
        return counts.entrySet().stream()
                .map(entry -> new Binned(entry.getKey().bin(), entry.getKey().outcome(), entry.getValue()))
                .toList();
    }
}
