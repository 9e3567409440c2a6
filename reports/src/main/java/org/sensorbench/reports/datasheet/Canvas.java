package org.sensorbench.reports.datasheet;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.image.LosslessFactory;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.apache.pdfbox.util.Matrix;

/** One A4 page to draw on, in points from its top left corner. */
final class Canvas {
    static final double WIDTH = PDRectangle.A4.getWidth();
    static final double HEIGHT = PDRectangle.A4.getHeight();

    /** The font has no bold, so its letters get an outline of this share of their size. */
    private static final double BOLD_OUTLINE = 0.035;

    record Box(double left, double top, double width, double height) {
        double right() {
            return left + width;
        }

        double bottom() {
            return top + height;
        }
    }

    private interface Drawing {
        void draw() throws IOException;
    }

    private final PDDocument document;
    private final Typeface typeface;
    private final PDPage page = new PDPage(PDRectangle.A4);
    private final PDPageContentStream pen;

    Canvas(PDDocument document, Typeface typeface) {
        this.document = document;
        this.typeface = typeface;
        document.addPage(page);
        try {
            this.pen = new PDPageContentStream(document, page);
            pen.setLineJoinStyle(1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    PDPage page() {
        return page;
    }

    Typeface typeface() {
        return typeface;
    }

    /** {@code y} is that of the baseline. */
    void text(double x, double y, String text, Style style) {
        double left = x - style.align() * typeface.width(text, style.size());
        write(Matrix.getTranslateInstance((float) left, up(y)), text, style);
    }

    /** One line, cut to the room that it has. */
    void fitted(double x, double y, double room, String text, Style style) {
        typeface.wrap(text, style.size(), room, 1).forEach(line -> text(x, y, line, style));
    }

    /** Reading upwards, with its middle at {@code y}. */
    void upright(double x, double y, double room, String text, Style style) {
        for (String line : typeface.wrap(text, style.size(), room, 1)) {
            double foot = y + typeface.width(line, style.size()) / 2;
            write(Matrix.getRotateInstance(Math.PI / 2, (float) x, up(foot)), line, style);
        }
    }

    void fill(Box box, int colour) {
        isolated(() -> {
            colour(colour);
            rectangle(box);
            pen.fill();
        });
    }

    void line(double x1, double y1, double x2, double y2, int colour, double width) {
        path(new double[] {x1, x2}, new double[] {y1, y2}, colour, width);
    }

    void path(double[] x, double[] y, int colour, double width, float... dashes) {
        isolated(() -> {
            colour(colour);
            pen.setLineWidth((float) width);
            pen.setLineDashPattern(dashes, 0);
            pen.moveTo((float) x[0], up(y[0]));
            for (int i = 1; i < x.length; i++) {
                pen.lineTo((float) x[i], up(y[i]));
            }
            pen.stroke();
        });
    }

    /** Each is a line of almost no length with round ends. */
    void dots(double[] x, double[] y, int colour, double diameter) {
        isolated(() -> {
            colour(colour);
            pen.setLineWidth((float) diameter);
            pen.setLineCapStyle(1);
            for (int i = 0; i < x.length; i++) {
                pen.moveTo((float) x[i], up(y[i]));
                pen.lineTo((float) x[i] + 0.01f, up(y[i]));
            }
            pen.stroke();
        });
    }

    void image(Box box, BufferedImage image) {
        isolated(() -> pen.drawImage(
                LosslessFactory.createFromImage(document, image),
                (float) box.left(),
                up(box.bottom()),
                (float) box.width(),
                (float) box.height()));
    }

    void clipped(Box box, Runnable drawing) {
        isolated(() -> {
            rectangle(box);
            pen.clip();
            drawing.run();
        });
    }

    void close() throws IOException {
        pen.close();
    }

    private void write(Matrix place, String text, Style style) {
        isolated(() -> {
            colour(style.ink());
            pen.setLineWidth((float) (BOLD_OUTLINE * style.size()));
            pen.beginText();
            pen.setRenderingMode(style.bold() ? RenderingMode.FILL_STROKE : RenderingMode.FILL);
            pen.setTextMatrix(place);
            for (Typeface.Piece piece : typeface.pieces(text)) {
                pen.setFont(piece.font(), (float) style.size());
                pen.showText(piece.text());
            }
            pen.endText();
        });
    }

    private void rectangle(Box box) throws IOException {
        pen.addRect((float) box.left(), up(box.bottom()), (float) box.width(), (float) box.height());
    }

    private void colour(int rgb) throws IOException {
        float red = ((rgb >> 16) & 0xFF) / 255f;
        float green = ((rgb >> 8) & 0xFF) / 255f;
        float blue = (rgb & 0xFF) / 255f;
        pen.setStrokingColor(red, green, blue);
        pen.setNonStrokingColor(red, green, blue);
    }

    private void isolated(Drawing drawing) {
        try {
            pen.saveGraphicsState();
            drawing.draw();
            pen.restoreGraphicsState();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static float up(double y) {
        return (float) (HEIGHT - y);
    }
}
