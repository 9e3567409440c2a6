package org.sensorbench.model.frame;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;

/**
 * How a row of pixels lies in bytes. The MIPI packings send each pixel's top eight bits, then the group's low bits
 * with the first pixel's lowest. A row that ends inside a group is padded to the end of that group.
 */
public enum Packing {
    RAW8(8, 1),
    RAW10(10, 4),
    RAW12(12, 2),
    RAW14(14, 4),
    /** One right-aligned word a pixel, low byte first. */
    RAW16_LE(16, 1),
    RAW16_BE(16, 1),
    /** GigE Vision's Mono12Packed: as {@link #RAW12}, but the byte of low bits lies between the two pixels. */
    MONO12PACKED(12, 2),
    /** GenICam's Mono12p: one stream of bits, each pixel's lowest first. */
    MONO12P(12, 2),
    /** GenICam's Mono10p, a stream like {@link #MONO12P}. */
    MONO10P(10, 4);

    private final int bits;
    private final int groupPixels;

    Packing(int bits, int groupPixels) {
        this.bits = bits;
        this.groupPixels = groupPixels;
    }

    /** What one pixel takes up. */
    public int bits() {
        return bits;
    }

    /** True for the packings of machine-vision cameras, which take as many bytes as MIPI's in another order. */
    public boolean isGenICam() {
        return this == MONO12PACKED || this == MONO12P || this == MONO10P;
    }

    /** Pixels that share their bytes of low bits. */
    int groupPixels() {
        return groupPixels;
    }

    /** The least stride of rows this wide. */
    public int rowBytes(int width) {
        return (width + groupPixels - 1) / groupPixels * (groupPixels * bits / 8);
    }

    /**
     * Reads a frame. Codes come as they are stored, even those that do not fit {@code frameBits}.
     *
     * @param stride bytes from the start of one row to the start of the next
     */
    public Frame unpack(byte[] bytes, int offset, int stride, int width, int height, int frameBits) {
        return new PackedFrame(this, bytes, offset, stride, width, height, frameBits, 0).frame();
    }

    /** Writes a frame, and leaves the bytes between its rows as they are. */
    public void pack(Frame frame, byte[] bytes, int offset, int stride) {
        checkRoom(bytes, offset, stride, frame.width(), frame.height());
        if (frame.bits() > bits) {
            throw new IllegalArgumentException(this + " cannot hold " + frame.bits() + " bits");
        }
        for (int y = 0; y < frame.height(); y++) {
            packRow(frame.pixels(), y * frame.width(), frame.width(), bytes, offset + y * stride);
        }
    }

    /** The frame's rows without gaps. */
    public byte[] pack(Frame frame) {
        int stride = rowBytes(frame.width());
        byte[] bytes = new byte[Math.multiplyExact(stride, frame.height())];
        pack(frame, bytes, 0, stride);
        return bytes;
    }

    void checkRoom(byte[] bytes, int offset, int stride, int width, int height) {
        if (offset < 0
                || stride < rowBytes(width)
                || offset + (height - 1L) * stride + rowBytes(width) > bytes.length) {
            throw new IllegalArgumentException(bytes.length + " bytes hold no " + width + " x " + height + " frame of "
                    + this + " at offset " + offset + " with stride " + stride);
        }
    }

    /** Puts a row's codes, from pixel {@code first} on, into the same places of a little-endian row of 16-bit codes. */
    void unpackRow(byte[] bytes, int at, int first, int width, ByteBuffer row) {
        if (bits == 16) {
            row.asShortBuffer().position(first).put(words(bytes, at, width).position(first));
            return;
        }
        if (isGenICam()) {
            unpackGenICamRow(bytes, at, first, width, row);
            return;
        }
        int low = bits - 8;
        int groupBytes = rowBytes(1);
        for (int x = first, group = at + rowBytes(first); x < width; x += groupPixels, group += groupBytes) {
            int lows = 0;
            for (int i = groupBytes - 1; i >= groupPixels; i--) {
                lows = lows << 8 | (bytes[group + i] & 0xFF);
            }
            for (int i = 0; i < groupPixels && x + i < width; i++, lows >>= low) {
                row.putShort(2 * (x + i), (short) ((bytes[group + i] & 0xFF) << low | (lows & ((1 << low) - 1))));
            }
        }
    }

    private void packRow(short[] pixels, int first, int width, byte[] bytes, int at) {
        if (bits == 16) {
            words(bytes, at, width).put(pixels, first, width);
            return;
        }
        if (isGenICam()) {
            packGenICamRow(pixels, first, width, bytes, at);
            return;
        }
        int low = bits - 8;
        int groupBytes = rowBytes(1);
        for (int x = 0, group = at; x < width; x += groupPixels, group += groupBytes) {
            int lows = 0;
            for (int i = 0; i < groupPixels; i++) {
                int code = x + i < width ? pixels[first + x + i] : 0;
                bytes[group + i] = (byte) (code >> low);
                lows |= (code & ((1 << low) - 1)) << (i * low);
            }
            for (int i = groupPixels; i < groupBytes; i++, lows >>= 8) {
                bytes[group + i] = (byte) lows;
            }
        }
    }

    private void unpackGenICamRow(byte[] bytes, int at, int first, int width, ByteBuffer row) {
        int groupBytes = rowBytes(1);
        for (int x = first, group = at + rowBytes(first); x < width; x += groupPixels, group += groupBytes) {
            long stream = 0;
            for (int i = groupBytes - 1; i >= 0; i--) {
                stream = stream << 8 | (bytes[group + i] & 0xFF);
            }
            // Mono12Packed differs from Mono12p only in its first pixel, whose top eight bits come first.
            if (this == MONO12PACKED) {
                stream = (stream & 0xFFF000) | (stream & 0xFF) << 4 | (stream >> 8 & 0xF);
            }
            for (int i = 0; i < groupPixels && x + i < width; i++, stream >>= bits) {
                row.putShort(2 * (x + i), (short) (stream & ((1 << bits) - 1)));
            }
        }
    }

    private void packGenICamRow(short[] pixels, int first, int width, byte[] bytes, int at) {
        int groupBytes = rowBytes(1);
        for (int x = 0, group = at; x < width; x += groupPixels, group += groupBytes) {
            long stream = 0;
            for (int i = 0; i < groupPixels && x + i < width; i++) {
                stream |= (long) (pixels[first + x + i] & ((1 << bits) - 1)) << (i * bits);
            }
            if (this == MONO12PACKED) {
                stream = (stream & 0xFFF000) | (stream & 0xF) << 8 | (stream >> 4 & 0xFF);
            }
            for (int i = 0; i < groupBytes; i++, stream >>= 8) {
                bytes[group + i] = (byte) stream;
            }
        }
    }

    private ShortBuffer words(byte[] bytes, int at, int count) {
        return ByteBuffer.wrap(bytes, at, 2 * count)
                .order(this == RAW16_LE ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN)
                .asShortBuffer();
    }
}
