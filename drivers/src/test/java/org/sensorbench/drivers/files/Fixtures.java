package org.sensorbench.drivers.files;

import static org.assertj.core.api.Assertions.assertThat;

import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageWriterSpi;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.sensorbench.model.frame.Frame;
import org.sensorbench.model.input.OutputFile;
import org.sensorbench.model.input.Place;

/** Image files made without the product's writers: by ImageIO, or byte by byte from the formats' definitions. */
final class Fixtures {
    static final int WIDTH = 12;
    static final int HEIGHT = 7;

    private Fixtures() {}

    /** A flat field with noise, at a share of the range. */
    static int[] field(int bits, double level, long seed) {
        int mean = (int) (level * (1 << bits));
        int spread = Math.min(mean, 1 << (bits - 5));
        return new SplittableRandom(seed)
                .ints(WIDTH * HEIGHT, mean - spread, mean + spread)
                .toArray();
    }

    static int[] codes(Frame frame) {
        return IntStream.range(0, frame.pixels().length)
                .map(i -> frame.pixels()[i] & 0xFFFF)
                .toArray();
    }

    static BufferedImage image(int type, int[] codes) {
        var image = new BufferedImage(WIDTH, HEIGHT, type);
        for (int band = 0; band < image.getRaster().getNumBands(); band++) {
            image.getRaster().setSamples(0, 0, WIDTH, HEIGHT, band, codes);
        }
        return image;
    }

    static byte[] encode(String format, BufferedImage image) {
        return written(out -> assertThat(ImageIO.write(image, format, out)).isTrue());
    }

    static byte[] png(int[] codes) {
        return encode("png", image(BufferedImage.TYPE_USHORT_GRAY, codes));
    }

    /** A grey PNG of these filtered rows. */
    static byte[] png(int width, int height, int depth, byte[] rows) {
        byte[] header = ByteBuffer.allocate(13)
                .putInt(width)
                .putInt(height)
                .put((byte) depth)
                .array();
        byte[] data = written(out -> {
            try (var deflating = new DeflaterOutputStream(out)) {
                deflating.write(rows);
            }
        });
        return join(
                ascii("\u0089PNG\r\n\u001A\n"),
                chunk("IHDR", header),
                chunk("IDAT", Arrays.copyOf(data, 1)),
                chunk("IDAT", Arrays.copyOfRange(data, 1, data.length)),
                chunk("IEND", new byte[0]));
    }

    static byte[] tiff(String compression, int[]... pages) {
        return written(out -> {
            ImageWriter writer = new TIFFImageWriterSpi().createWriterInstance(null);
            ImageWriteParam settings = writer.getDefaultWriteParam();
            settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
            settings.setCompressionType(compression);
            try (var stream = new MemoryCacheImageOutputStream(out)) {
                writer.setOutput(stream);
                writer.prepareWriteSequence(null);
                for (int[] page : pages) {
                    writer.writeToSequence(
                            new IIOImage(image(BufferedImage.TYPE_USHORT_GRAY, page), null, null), settings);
                }
                writer.endWriteSequence();
            }
        });
    }

    /** A little-endian BigTIFF of one strip; {@code more} holds further tags and their values in turn. */
    static byte[] bigTiff(byte[] strip, int... more) {
        var tags = new TreeMap<>(Map.of(256, WIDTH, 257, HEIGHT, 258, 16, 262, 1, 273, 16, 279, strip.length));
        for (int i = 0; i < more.length; i += 2) {
            tags.put(more[i], more[i + 1]);
        }
        ByteBuffer file =
                ByteBuffer.allocate(32 + strip.length + 20 * tags.size()).order(ByteOrder.LITTLE_ENDIAN);
        file.put(ascii("II+\0")).putInt(8).putLong(16 + strip.length).put(strip).putLong(tags.size());
        tags.forEach((tag, value) ->
                file.putShort(tag.shortValue()).putShort((short) 4).putLong(1).putLong(value));
        return file.array();
    }

    static byte[] fits(byte[] data, String... cards) {
        var header = new StringBuilder();
        for (String card : Stream.concat(Stream.of("SIMPLE=T", "NAXIS1=12", "NAXIS2=7"), Stream.of(cards))
                .toList()) {
            String[] parts = card.split("=");
            header.append(String.format("%-8s= %20s%-50s", parts[0], parts[1], " / remark"));
        }
        return join(ascii(String.format("%-2880s", header + "END")), data);
    }

    static byte[] npy(String type, boolean fortran, String shape, byte[] data) {
        String fields = "{'descr': '" + type + "', 'fortran_order': " + (fortran ? "True" : "False") + ", 'shape': ("
                + shape + "), }";
        return join(ascii("\u0093NUMPY\1\0v\0" + String.format("%-117s\n", fields)), data);
    }

    static byte[] words(ByteOrder order, int[] codes) {
        ByteBuffer bytes = ByteBuffer.allocate(2 * codes.length).order(order);
        IntStream.of(codes).forEach(code -> bytes.putShort((short) code));
        return bytes.array();
    }

    static byte[] floats(int[] codes, float offset) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * codes.length);
        IntStream.of(codes).forEach(code -> bytes.putFloat(code + offset));
        return bytes.array();
    }

    static byte[] octets(int[] codes) {
        ByteBuffer bytes = ByteBuffer.allocate(codes.length);
        IntStream.of(codes).forEach(code -> bytes.put((byte) code));
        return bytes.array();
    }

    static int[] map(int[] codes, IntUnaryOperator change) {
        return IntStream.of(codes).map(change).toArray();
    }

    static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }

    static byte[] join(byte[]... parts) {
        var all = new ByteArrayOutputStream();
        Stream.of(parts).forEach(all::writeBytes);
        return all.toByteArray();
    }

    /** A data set with these files as its one series, from line 3 on. */
    static Descriptor series(Path folder, int bits, String raw, byte[]... files) throws IOException {
        var text = new StringBuilder("n " + bits + " " + WIDTH + " " + HEIGHT + "\nb 1000 50\n");
        for (int i = 0; i < files.length; i++) {
            Files.write(folder.resolve(i + ".img"), files[i]);
            text.append("i ").append(i).append(".img\n");
        }
        return Descriptor.read(
                Files.writeString(folder.resolve("set.txt"), text),
                raw.isEmpty() ? RawOptions.DETECT : RawOptions.parse(raw, Place.of("--raw")));
    }

    static List<int[]> frames(Descriptor set) {
        Descriptor.Reader reader = set.reader();
        return set.series().stream()
                .flatMap(
                        series -> IntStream.range(0, series.frameCount()).mapToObj(i -> codes(reader.frame(series, i))))
                .toList();
    }

    private static byte[] chunk(String type, byte[] data) {
        byte[] body = join(ascii(type), data);
        var crc = new CRC32();
        crc.update(body);
        return ByteBuffer.allocate(body.length + 8)
                .putInt(data.length)
                .put(body)
                .putInt((int) crc.getValue())
                .array();
    }

    private static byte[] written(OutputFile.Content content) {
        try (var out = new ByteArrayOutputStream()) {
            content.writeTo(out);
            return out.toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
