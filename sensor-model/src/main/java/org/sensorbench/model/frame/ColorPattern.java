package org.sensorbench.model.frame;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sensorbench.model.input.Place;
import org.sensorbench.model.input.Spelling;

/**
 * Which colour each pixel of a frame sees.
 *
 * @param channels one, or the four of a 2 x 2 tile in reading order
 * @param cell side of a square of pixels under the same colour: 1 for Bayer, 2 or 3 for cell sensors
 * @param phaseX how far into the tile the frame's first column lies
 */
public record ColorPattern(List<Channel> channels, int cell, int phaseX, int phaseY) {
    public static final ColorPattern MONO = new ColorPattern(List.of(Channel.MONO), 1, 0, 0);

    private static final Pattern FORM =
            Pattern.compile("(RGGB|GRBG|GBRG|BGGR)(?:[ :/-]?([1-4])(?:X\\2)?)?(?:\\+([0-7])\\+([0-7]))?");

    /**
     * Reads {@code mono}, a Bayer order such as {@code RGGB}, or one with a cell size such as {@code GRBG:3x3}. A frame
     * that begins inside the tile adds its offset: {@code GRBG:3x3+1+2}.
     */
    public static ColorPattern parse(String written, Place place) {
        if (written.equalsIgnoreCase("mono")) {
            return MONO;
        }
        Matcher parts = FORM.matcher(written.toUpperCase(Locale.ROOT));
        if (!parts.matches()) {
            throw place.mistake(Spelling.unknown(
                    "colour pattern",
                    written,
                    List.of("mono", "RGGB", "GRBG", "GBRG", "BGGR", "RGGB:2x2", "RGGB:3x3")));
        }
        String order = parts.group(1);
        List<Channel> channels = IntStream.range(0, 4)
                .mapToObj(i -> switch (order.charAt(i)) {
                    case 'R' -> Channel.R;
                    case 'B' -> Channel.B;
                    default -> order.charAt(i ^ 1) == 'R' ? Channel.GR : Channel.GB;
                })
                .toList();
        IntBinaryOperator number =
                (group, otherwise) -> parts.group(group) == null ? otherwise : Integer.parseInt(parts.group(group));
        return new ColorPattern(channels, number.applyAsInt(2, 1), number.applyAsInt(3, 0), number.applyAsInt(4, 0));
    }

    public boolean isMono() {
        return channels.size() == 1;
    }

    /** Pixels after which the pattern repeats. */
    public int period() {
        return isMono() ? 1 : 2 * cell;
    }

    public Channel at(int x, int y) {
        return isMono() ? Channel.MONO : channels.get(2 * half(y + phaseY) + half(x + phaseX));
    }

    /** The channel that shares its rows. */
    public Channel beside(Channel channel) {
        return isMono() || !channels.contains(channel) ? channel : channels.get(channels.indexOf(channel) ^ 1);
    }

    /** The pattern as a crop of the frame sees it. */
    public ColorPattern cropped(Region region) {
        return new ColorPattern(channels, cell, (phaseX + region.x()) % period(), (phaseY + region.y()) % period());
    }

    /** The frame's columns that hold a channel: column {@code i} of its plane is column {@code columns[i]}. */
    public int[] columns(Channel channel, int width) {
        int side = channels.indexOf(channel) % 2;
        return IntStream.range(0, width)
                .filter(x -> isMono() || half(x + phaseX) == side)
                .toArray();
    }

    public int[] rows(Channel channel, int height) {
        int side = channels.indexOf(channel) / 2;
        return IntStream.range(0, height)
                .filter(y -> isMono() || half(y + phaseY) == side)
                .toArray();
    }

    /** One channel's pixels, closed up into an image of their own. */
    public Frame plane(Frame frame, Channel channel) {
        return view(frame, channel).frame();
    }

    /** The same without a copy. */
    public Raster view(Raster frame, Channel channel) {
        return isMono() ? frame : new Excerpt(frame, columns(channel, frame.width()), rows(channel, frame.height()));
    }

    /** Something for each channel, in the order R, Gr, Gb, B. */
    public <T> Map<Channel, T> perChannel(Function<Channel, T> make) {
        var made = new EnumMap<Channel, T>(Channel.class);
        channels.forEach(channel -> made.put(channel, make.apply(channel)));
        return made;
    }

    /** The form that {@link #parse} reads. */
    @Override
    public String toString() {
        if (isMono()) {
            return "mono";
        }
        String order = channels.stream()
                .map(channel -> channel.label().substring(0, 1))
                .collect(Collectors.joining());
        return order
                + (cell == 1 ? "" : ":" + cell + "x" + cell)
                + (phaseX + phaseY == 0 ? "" : "+" + phaseX + "+" + phaseY);
    }

    private int half(int position) {
        return position / cell % 2;
    }
}
