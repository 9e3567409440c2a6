package org.sensorbench.reports.compare;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.sensorbench.model.metric.Conditions;
import org.sensorbench.reports.format.Wording;

/** Finds the figures, or the curves, that correspond in several runs. */
final class Pairing {
    private Pairing() {}

    /**
     * Items correspond if they are of one kind and agree in every condition that some run varied for that kind, the
     * nth such item with the nth. A condition that each run held still may differ: that is how corners are compared.
     *
     * @return for each set of corresponding items, the item of each run that has one, by the run's index
     */
    static <T> List<SortedMap<Integer, T>> of(
            List<List<T>> runs, Function<T, Object> kind, Function<T, Conditions> conditions) {
        var varied = new HashMap<Object, Set<String>>();
        for (List<T> items : runs) {
            items.stream()
                    .collect(Collectors.groupingBy(kind, Collectors.mapping(conditions, Collectors.toList())))
                    .forEach((key, all) -> {
                        Set<String> still = Wording.shared(all).values().keySet();
                        all.stream()
                                .flatMap(each -> each.values().keySet().stream())
                                .filter(name -> !still.contains(name))
                                .forEach(varied.computeIfAbsent(key, unused -> new HashSet<>())::add);
                    });
        }
        var sets = new LinkedHashMap<Object, SortedMap<Integer, T>>();
        for (int run = 0; run < runs.size(); run++) {
            var seen = new HashMap<Object, Integer>();
            for (T item : runs.get(run)) {
                var telling = new HashMap<>(conditions.apply(item).values());
                telling.keySet().retainAll(varied.getOrDefault(kind.apply(item), Set.of()));
                List<Object> key = List.of(kind.apply(item), telling);
                sets.computeIfAbsent(List.of(key, seen.merge(key, 1, Integer::sum)), unused -> new TreeMap<>())
                        .put(run, item);
            }
        }
        return List.copyOf(sets.values());
    }
}
