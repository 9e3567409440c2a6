package org.sensorbench.model.frame;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * A frame that is still in the bytes it came in. Codes are read as they are stored, even those that do not fit {@code bits}.
 *
 * @param stride bytes from the start of one row to the start of the next
 * @param shift unused low bits of each stored code
 */
public record PackedFrame(
        Packing packing, byte[] bytes, int offset, int stride, int width, int height, int bits, int shift)
        implements Raster {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    public PackedFrame {
        packing.checkRoom(bytes, offset, stride, width, height);
    }

    @Override
    public RowReader reader() {
        // Eight bytes are read for each group of five, so a row's last group is left to the general loop.
        long[] groups = new long[packing == Packing.RAW10 ? (width - 1) / 4 : 0];
        int[] words = new int[shift > 0 ? Words.count(width) : 0];
        return new RowReader(width, (1 << (packing.bits() - shift)) - 1, (y, row) -> {
            gather(bytes, offset + y * stride, groups);
            spread(groups);
            row.asLongBuffer().put(groups);
            packing.unpackRow(bytes, offset + y * stride, 4 * groups.length, width, row);
            if (shift > 0) {
                row.asIntBuffer().get(words);
                shiftRight(words, shift);
                row.asIntBuffer().put(words);
            }
        });
    }

    private static void gather(byte[] bytes, int at, long[] groups) {
        for (int i = 0; i < groups.length; i++) {
            groups[i] = (long) LONGS.get(bytes, at + 5 * i);
        }
    }

    /** Moves the four pixels of each RAW10 group apart, to 16 bits each. Without the gathering in it, the loop vectorizes. */
    private static void spread(long[] groups) {
        for (int i = 0; i < groups.length; i++) {
            long tops = groups[i] & 0xFFFF_FFFFL;
            tops = (tops | tops << 16) & 0x0000_FFFF_0000_FFFFL;
            tops = (tops | tops << 8) & 0x00FF_00FF_00FF_00FFL;
            // Copies of the fifth byte, 14 bits apart, put each pixel's two low bits at the foot of its 16.
            long lows = groups[i] >>> 32 & 0xFF;
            lows |= lows << 28;
            groups[i] = tops << 2 | ((lows | lows << 14) & 0x0003_0003_0003_0003L);
        }
    }

    private static void shiftRight(int[] words, int shift) {
        int kept = (Words.LOW >>> shift) * 0x0001_0001;
        for (int i = 0; i < words.length; i++) {
            words[i] = words[i] >>> shift & kept;
        }
    }
}
