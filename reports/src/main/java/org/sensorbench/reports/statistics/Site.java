package org.sensorbench.reports.statistics;

import java.util.Comparator;

/** One socket of one station. */
public record Site(String station, int number) implements Comparable<Site> {
    @Override
    public int compareTo(Site other) {
        return Comparator.comparing(Site::station)
                .thenComparingInt(Site::number)
                .compare(this, other);
    }

    @Override
    public String toString() {
        return station + ", site " + number;
    }
}
