package org.sensorbench.drivers.virtual;

import java.util.regex.Pattern;
import org.sensorbench.drivers.role.BenchFault;
import org.sensorbench.drivers.role.Rail;
import org.sensorbench.drivers.role.Technician;
import org.sensorbench.model.frame.Chart;
import org.sensorbench.model.input.Numbers;

/** Stands at the virtual bench, reads the prompts of the manual driver, and does as they say. */
final class VirtualTechnician implements Technician {
    private static final double HANDLING_SECONDS = 5;
    private static final double SETTLING_SECONDS = 420;
    private static final double READING_SECONDS = 0.1;
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(?:\\.\\d+)?(?:E-?\\d+)?");

    private final Rack rack;
    private final Scene scene;
    private double darkAmperes;

    VirtualTechnician(Rack rack) {
        this.rack = rack;
        this.scene = rack.scene;
    }

    @Override
    public void show(Chart chart) {
        scene.clock().sleep(HANDLING_SECONDS);
        scene.chart = chart;
    }

    @Override
    public void moveMeter(Rail rail) {
        scene.clock().sleep(HANDLING_SECONDS);
        scene.meteredRail = rail;
    }

    @Override
    public String ask(String request) {
        scene.clock().sleep(HANDLING_SECONDS);
        if (request.startsWith("When the chamber has settled")) {
            while (Math.abs(scene.climate.thermometer() - scene.climate.setpoint()) > 1) {
                scene.clock().sleep(HANDLING_SECONDS);
            }
            scene.clock().sleep(SETTLING_SECONDS);
            return Numbers.show(scene.climate.thermometer(), 4) + " C";
        }
        if (request.startsWith("Type the photometer's reading")) {
            return photometer(request);
        }
        if (request.startsWith("Type the power")) {
            return Numbers.show(rack.watts(), 4) + " W";
        }
        if (!obey(request)) {
            throw new BenchFault("the virtual bench cannot do this: " + request);
        }
        return "";
    }

    private boolean obey(String request) {
        if (request.startsWith("Set the chamber to")) {
            return scene.climate.set(number(request));
        }
        if (request.startsWith("Switch the light off")) {
            scene.lamp.drive(0);
        } else if (request.contains("the light to about")) {
            scene.lamp.drive(Lamp.RATED_AMPERES * number(request) / 100);
        } else if (request.startsWith("Set the wavelength to")) {
            scene.lamp.tune(number(request));
        } else if (request.startsWith("Zero the photometer")) {
            darkAmperes = scene.diode.amperes(READING_SECONDS);
        } else {
            return false;
        }
        return true;
    }

    /** In the unit of the prompt's example, to four digits. */
    private String photometer(String request) {
        double amperes = scene.diode.amperes(READING_SECONDS) - darkAmperes;
        double watts = amperes / ReferenceDiode.certifiedAmperesPerWatt(number(request));
        if (request.endsWith("uA:")) {
            return Numbers.show(amperes, 4) + " A";
        }
        return request.endsWith("uW:")
                ? Numbers.show(watts, 4) + " W"
                : Numbers.show(watts / ReferenceDiode.AREA_SQUARE_METRES, 4) + " W/m2";
    }

    private static double number(String request) {
        return Double.parseDouble(
                NUMBER.matcher(request).results().findFirst().orElseThrow().group());
    }
}
