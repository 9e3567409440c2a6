package org.sensorbench.reports.excel;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.apache.poi.xssf.usermodel.XSSFChart;
import org.apache.poi.xssf.usermodel.XSSFRelation;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.openxmlformats.schemas.drawingml.x2006.main.CTBlipFillProperties;
import org.sensorbench.reports.plot.Heatmap;
import org.sensorbench.reports.plot.Scale;

/** Makes a map the background of a chart's plot area, so that it has native axes and is copied with the chart. */
final class MapFill {
    private static final int WIDTH = 768;
    private static final int HEIGHT = 384;
    private static final int BAR = 24;

    private MapFill() {}

    /** The axis with room for the colour bar at its right end, short of the next label. */
    static Scale widened(Scale x) {
        return new Scale(x.min(), x.max() + (x.max() - x.min()) * 0.06, x.step(), x.decimals());
    }

    static void paint(XSSFChart chart, XSSFWorkbook book, Heatmap map, Scale x, Scale y) {
        BufferedImage image = map.image(x, y, WIDTH, HEIGHT);
        image.getRaster().setRect(WIDTH - BAR, 0, Heatmap.bar(BAR, HEIGHT).getRaster());
        int index = book.addPicture(png(image), XSSFWorkbook.PICTURE_TYPE_PNG);
        CTBlipFillProperties fill =
                chart.getCTChart().getPlotArea().addNewSpPr().addNewBlipFill();
        fill.addNewBlip()
                .setEmbed(chart.addRelation(
                                null, XSSFRelation.IMAGES, book.getAllPictures().get(index))
                        .getRelationship()
                        .getId());
        fill.addNewStretch().addNewFillRect();
    }

    private static byte[] png(BufferedImage image) {
        var bytes = new ByteArrayOutputStream();
        try (var out = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
