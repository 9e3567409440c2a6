package org.sensorbench.reports.stdf;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneId;
import java.util.HexFormat;
import java.util.Locale;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** One record, built field by field. */
final class StdfRecord {
    static final int LARGEST_U2 = 0xFFFF;
    static final long LARGEST_U4 = 0xFFFF_FFFFL;

    private static final int LONGEST_TEXT = 255;

    private final RecordType type;
    private final ByteArrayOutputStream body = new ByteArrayOutputStream(64);

    StdfRecord(RecordType type) {
        this.type = type;
    }

    /** Also for I1, B1 and C1. */
    StdfRecord u1(int... values) {
        for (int value : values) {
            body.write(value);
        }
        return this;
    }

    /** Also for I2. */
    StdfRecord u2(int value) {
        return u1(value, value >> 8);
    }

    StdfRecord u4(long value) {
        return u2((int) value).u2((int) (value >> 16));
    }

    StdfRecord r4(double value) {
        return u4(Float.floatToIntBits((float) value));
    }

    /** STDF counts seconds since 1970 on the local clock, and takes 0 for unknown. */
    StdfRecord time(@Nullable Instant instant, ZoneId zone) {
        return u4(
                instant == null
                        ? 0
                        : instant.getEpochSecond()
                                + zone.getRules().getOffset(instant).getTotalSeconds());
    }

    StdfRecord cn(String... texts) {
        for (String text : texts) {
            byte[] bytes = ascii(text).getBytes(StandardCharsets.US_ASCII);
            body.write(bytes.length);
            body.writeBytes(bytes);
        }
        return this;
    }

    /** Two serials must stay two: no accent is dropped, and text that is cut ends in a checksum of the whole. */
    private static String ascii(String text) {
        var plain = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
            int point = text.codePointAt(i);
            if (point >= ' ' && point <= '~') {
                plain.append((char) point);
            } else {
                plain.append(String.format(Locale.ROOT, "<U+%04X>", point));
            }
        }
        if (plain.length() <= LONGEST_TEXT) {
            return plain.toString();
        }
        var checksum = new CRC32();
        checksum.update(plain.toString().getBytes(StandardCharsets.US_ASCII));
        String end = "~" + HexFormat.of().toHexDigits((int) checksum.getValue());
        return plain.substring(0, LONGEST_TEXT - end.length()) + end;
    }

    void writeTo(OutputStream out) {
        try {
            out.write(new byte[] {(byte) body.size(), (byte) (body.size() >> 8), (byte) type.group, (byte) type.kind});
            body.writeTo(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
