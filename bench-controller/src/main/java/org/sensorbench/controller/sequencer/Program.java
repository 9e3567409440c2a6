package org.sensorbench.controller.sequencer;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import java.util.TimeZone;
import java.util.concurrent.ThreadLocalRandom;

/** What the program says of itself in a run's record. */
public final class Program {
    private static final DateTimeFormatter STAMP = DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT);

    private Program() {}

    public static String version() {
        return Objects.requireNonNullElse(Program.class.getPackage().getImplementationVersion(), "development");
    }

    public static boolean isRunId(String text) {
        return text.matches("\\d{8}-\\d{6}-[0-9a-z]{4}");
    }

    /** With six characters more, since many stations test parts in the same second and store them in one place. */
    public static String newPartId(Instant started) {
        long smallest = 36L * 36 * 36 * 36 * 36;
        return newRunId(started) + Long.toString(ThreadLocalRandom.current().nextLong(smallest, 36 * smallest), 36);
    }

    /** The local time, and four characters that tell runs of the same second apart. */
    public static String newRunId(Instant started) {
        int smallest = 36 * 36 * 36;
        // ZoneId would open every jar in search of more time zones.
        var offset = ZoneOffset.ofTotalSeconds(TimeZone.getDefault().getOffset(started.toEpochMilli()) / 1000);
        return STAMP.format(started.atOffset(offset)) + "-"
                + Integer.toString(new Random().nextInt(smallest, 36 * smallest), 36);
    }
}
