package org.sensorbench.drivers.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sensorbench.model.frame.Packing;

/** Headerless frames, one or several to a file. */
final class Raw {
    /** Misread bytes put noise into the top bits, which makes an image at least this much rougher. */
    private static final double CLEAR_RATIO = 3;

    /** Mean step between like pixels, as a share of the range. Random codes give a third, a flat field hundredths. */
    private static final double ROUGHEST_FLAT_FIELD = 0.08;

    private Raw() {}

    static Image open(Source source, Format format, RawOptions options) throws BadImage {
        Packing packing = options.packing().orElseThrow();
        int stride = options.stride(packing, format.width());
        int rowBytes = packing.rowBytes(format.width());
        if (stride < rowBytes) {
            throw new BadImage("cannot have a stride of " + stride + ": a row takes " + rowBytes + " bytes");
        }
        long frameBytes = (long) stride * format.height();
        long data = source.size() - options.headerBytes();
        // The last row's padding may be left out.
        long padded = data % frameBytes == 0 ? data : data + stride - rowBytes;
        if (data <= 0 || padded % frameBytes != 0) {
            throw new BadImage(
                    "is in no known image format, and its " + source.size() + " bytes are no whole frames of "
                            + frameBytes + " bytes (--raw " + options + "); it may be cut off");
        }
        Path path = source.path();
        return new Image(packing.bits(), Image.pageCount(padded / frameBytes), (page, scratch, notes) -> {
            try (var file = new Source(path)) {
                byte[] bytes = file.array(options.headerBytes() + page * frameBytes, frameBytes - stride + rowBytes);
                return packing.unpack(bytes, 0, stride, format.width(), format.height(), 16)
                        .pixels();
            }
        });
    }

    /** The packings under which a file of this size is exactly one frame. */
    static List<Packing> candidates(long size, Format format, RawOptions options) throws BadImage {
        // Words of 16 bits for 8-bit codes are as long as two frames, so they are never assumed.
        List<Packing> plausible = Stream.of(Packing.values())
                .filter(packing -> format.bits() <= 8
                        ? packing == Packing.RAW8
                        : packing.bits() == 16 || packing.bits() == format.bits())
                .toList();
        long data = size - options.headerBytes();
        List<Packing> fitting = plausible.stream()
                .filter(packing -> options.stride(packing, format.width()) >= packing.rowBytes(format.width())
                        && (long) options.stride(packing, format.width()) * format.height() == data)
                .toList();
        if (fitting.isEmpty()) {
            String sizes = plausible.stream()
                    .map(packing -> RawOptions.DETECT.with(packing) + " "
                            + (long) packing.rowBytes(format.width()) * format.height())
                    .collect(Collectors.joining(", "));
            throw new BadImage("is in no known image format, and its " + size + " bytes are not one raw frame (" + sizes
                    + "); unless it is cut off, give its layout as --raw PACKING,stride=BYTES,header=BYTES"
                    + (data > 0 && data % format.height() == 0
                            ? " (one frame would have stride=" + data / format.height() + ")"
                            : ""));
        }
        return fitting;
    }

    /** The one layout under which these files, of one frame each, look like evenly lit images. */
    static RawOptions detect(List<Path> files, Format format, RawOptions given) throws IOException {
        List<Packing> candidates = candidates(Files.size(files.get(0)), format, given);
        if (candidates.equals(List.of(Packing.RAW8))) {
            return given.with(Packing.RAW8);
        }
        var roughness = new EnumMap<Packing, Double>(Packing.class);
        for (Path file : files) {
            try (var source = new Source(file)) {
                for (Packing packing : candidates) {
                    short[] codes =
                            open(source, format, given.with(packing)).decoder().read(0, new Scratch(), note -> {});
                    roughness.merge(packing, roughness(codes) / (1 << packing.bits()) / files.size(), Double::sum);
                }
            }
        }
        List<Map.Entry<Packing, Double>> ranked = roughness.entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .toList();
        double best = ranked.get(0).getValue();
        if (best > ROUGHEST_FLAT_FIELD || (ranked.size() > 1 && ranked.get(1).getValue() <= CLEAR_RATIO * best)) {
            throw new BadImage("is raw, but its content does not confirm a layout; if one of these is right, pass "
                    + candidates.stream()
                            .map(packing -> "--raw " + given.with(packing))
                            .collect(Collectors.joining(" or "))
                    + " (packed rows must be MIPI's, not GigE Vision's)");
        }
        return given.with(ranked.get(0).getKey());
    }

    /** Pixels twelve apart share their colour in every mosaic, and their place in every packing. */
    private static double roughness(short[] codes) {
        int apart = 12;
        long sum = 0;
        for (int i = apart; i < codes.length; i++) {
            sum += Math.abs((codes[i] & 0xFFFF) - (codes[i - apart] & 0xFFFF));
        }
        return (double) sum / Math.max(1, codes.length - apart);
    }
}
