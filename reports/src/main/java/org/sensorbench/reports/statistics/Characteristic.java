package org.sensorbench.reports.statistics;

import org.jspecify.annotations.Nullable;
import org.sensorbench.model.frame.Channel;
import org.sensorbench.model.metric.Conditions;

/**
 * One test that a lot's parts went through.
 *
 * @param number 1000 times its step's number, plus its place in that step; the same in all lots of one plan
 * @param label unique within the lot
 * @param name the name that the plan gave to the step, if any
 * @param conditions those that were the same for every part
 * @param limited whether any part was judged by it
 * @param min the newest specification limit
 */
public record Characteristic(
        int number,
        String label,
        String metric,
        @Nullable String name,
        Channel channel,
        Conditions conditions,
        String unit,
        boolean limited,
        @Nullable Double min,
        @Nullable Double max) {}
