package org.sensorbench.plans.limits;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sensorbench.model.metric.Conditions;
import org.sensorbench.model.run.Result;

/**
 * Two results to compare, and the conditions that tell this pair from the others.
 *
 * @param second null if {@code first}, which may then be of either side, has no single partner
 */
record Pairing(Result first, @Nullable Result second, Conditions conditions) {
    /** Pairs by channel and by the conditions that vary on both sides. A lone result meets each of the other side. */
    static List<Pairing> of(List<Result> firsts, List<Result> seconds, Set<String> alsoBy) {
        Set<String> shared = varyingInBoth(firsts, seconds);
        shared.addAll(alsoBy);
        Map<List<Object>, List<Result>> left = grouped(firsts, shared);
        Map<List<Object>, List<Result>> right = grouped(seconds, shared);
        var groups = new LinkedHashSet<>(left.keySet());
        groups.addAll(right.keySet());
        return groups.stream()
                .flatMap(group -> within(left.getOrDefault(group, List.of()), right.getOrDefault(group, List.of())))
                .toList();
    }

    static Set<String> varyingInBoth(List<Result> firsts, List<Result> seconds) {
        Set<String> keys = varying(firsts);
        keys.retainAll(varying(seconds));
        return keys;
    }

    private static Stream<Pairing> within(List<Result> firsts, List<Result> seconds) {
        Set<String> varyFirst = varying(firsts);
        Set<String> varySecond = varying(seconds);
        boolean lone = Math.min(firsts.size(), seconds.size()) == 1;
        boolean repeats = firsts.size() == seconds.size() && varyFirst.isEmpty() && varySecond.isEmpty();
        if (!lone && !repeats) {
            Result odd = firsts.isEmpty() ? seconds.get(0) : firsts.get(0);
            return Stream.of(new Pairing(odd, null, odd.conditions()));
        }
        return IntStream.range(0, Math.max(firsts.size(), seconds.size())).mapToObj(i -> {
            Result first = firsts.get(i % firsts.size());
            Result second = seconds.get(i % seconds.size());
            return new Pairing(first, second, kept(first, second, varyFirst).and(kept(second, first, varySecond)));
        });
    }

    /** The conditions that vary on this result's side, or that its partner shares. */
    private static Conditions kept(Result result, Result partner, Set<String> varying) {
        var kept = new LinkedHashMap<>(result.conditions().values());
        kept.entrySet()
                .removeIf(entry -> !varying.contains(entry.getKey())
                        && !entry.getValue()
                                .equals(partner.conditions().values().get(entry.getKey())));
        return new Conditions(kept);
    }

    /** What each measurement finds for itself is left out. */
    private static Set<String> varying(List<Result> results) {
        var keys = new TreeSet<String>();
        results.forEach(result ->
                keys.addAll(result.conditions().withoutFound().values().keySet()));
        keys.removeIf(key -> results.stream()
                        .map(result -> result.conditions().get(key))
                        .distinct()
                        .count()
                == 1);
        return keys;
    }

    private static Map<List<Object>, List<Result>> grouped(List<Result> results, Set<String> keys) {
        return results.stream()
                .collect(Collectors.groupingBy(
                        result -> List.<Object>of(
                                result.channel(),
                                keys.stream().map(result.conditions()::get).toList()),
                        LinkedHashMap::new,
                        Collectors.toList()));
    }
}
