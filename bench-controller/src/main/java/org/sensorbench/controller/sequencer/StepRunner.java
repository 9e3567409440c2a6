package org.sensorbench.controller.sequencer;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sensorbench.controller.procedure.Procedure;
import org.sensorbench.controller.procedure.Session;
import org.sensorbench.controller.station.Camera;
import org.sensorbench.controller.station.Lighting;
import org.sensorbench.controller.station.Station;
import org.sensorbench.drivers.role.Clock;
import org.sensorbench.model.frame.Chart;
import org.sensorbench.model.frame.Region;
import org.sensorbench.model.metric.Conditions;
import org.sensorbench.model.metric.Findings;
import org.sensorbench.model.metric.Reading;
import org.sensorbench.model.register.Controls;
import org.sensorbench.model.register.Registers;
import org.sensorbench.model.register.Settings;
import org.sensorbench.model.register.Write;
import org.sensorbench.model.run.StepRecord;
import org.sensorbench.model.spec.SensorSpec;
import org.sensorbench.plans.plan.Action;
import org.sensorbench.plans.plan.Measurement;
import org.sensorbench.plans.plan.Plan;
import org.sensorbench.plans.plan.Step;

/** Carries out one step on the station. */
final class StepRunner {
    private final Plan plan;
    private final Session session;
    private final Station station;

    StepRunner(Plan plan, Session session) {
        this.plan = plan;
        this.session = session;
        this.station = session.station();
    }

    StepRecord run(Step step, int number) {
        Clock clock = station.bench().clock();
        double began = clock.seconds();
        Settings settings = station.camera().settings();
        Map<String, Integer> registers = settings.registers().changed();
        var reach = new SettingReach(step.action(), settings.registers());
        if (!(step.action() instanceof Action.Measure measure)) {
            set(step.action());
            return new StepRecord(
                    number,
                    step.title(),
                    null,
                    clock.seconds() - began,
                    registers,
                    List.of(),
                    List.of(),
                    labelled(number, step, reach.foreseen()));
        }
        Procedure procedure = Procedure.of(measure.measurement());
        Region region = measure.region() != null
                ? measure.region()
                : station.camera().mode().image();
        SensorSpec seen = plan.sensor().seenIn(region, settings);
        var comparison = new Comparison(procedure.prediction(seen, settings), plan.limits());
        session.expect(comparison.prediction());
        Findings findings = new Findings(List.of(), List.of(), seen.caveats(settings.registers()))
                .and(measure(measure, procedure).under(conditions(step)))
                .and(session.takeReadings())
                .and(readings(measure, settings));
        return new StepRecord(
                number,
                step.title(),
                measure.measurement().key(),
                clock.seconds() - began,
                registers,
                comparison.results(findings, measure.name()),
                comparison.curves(findings),
                labelled(
                        number,
                        step,
                        Stream.concat(reach.after(findings).stream(), findings.warnings().stream())
                                .toList()),
                findings.readings());
    }

    /** A run lists the warnings of all steps together, so each names its step. */
    static List<String> labelled(int number, Step step, List<String> warnings) {
        return warnings.stream()
                .map(warning -> "Step " + number + ", " + step.title() + ": " + warning)
                .toList();
    }

    private Findings readings(Action.Measure measure, Settings settings) {
        Registers registers = settings.registers();
        boolean automatic = (registers.isOn("auto_exposure") || registers.isOn("auto_gain"))
                && measure.measurement() != Measurement.AUTO_EXPOSURE;
        return Findings.NONE
                .with(Reading.INTENDED_BLACK_LEVEL, plan.sensor().adc().blackLevel())
                .with(Reading.AUTO_EXPOSURE_ON, automatic ? 1 : 0)
                .with(Reading.DIGITAL_GAIN, settings.digitalGain() >= 2 ? settings.digitalGain() : 0);
    }

    /** Takes a step again for the state that it leaves, and records nothing. */
    void replay(Action action) {
        if (action instanceof Action.Measure measure) {
            measure(measure, Procedure.of(measure.measurement()));
            session.takeReadings();
        } else {
            set(action);
        }
    }

    private void set(Action action) {
        Camera camera = station.camera();
        if (action instanceof Action.SetChamber chamber) {
            station.climate().settle(chamber);
        } else if (action instanceof Action.WriteRegisters registers) {
            camera.write(registers.writes());
            session.forget();
        } else if (action instanceof Action.SetWindow window) {
            camera.write(Controls.window(camera.settings().registers(), window.window()));
            session.moveWindow();
        } else if (action instanceof Action.SetLight light) {
            station.lighting().plan(light.share());
        } else if (action instanceof Action.SetIlluminance light) {
            station.lighting().planIlluminance(light.lux());
        } else if (action instanceof Action.SetWavelength wavelength) {
            station.lighting().tune(wavelength.nanometres());
        } else {
            station.pause(((Action.Wait) action).seconds());
        }
    }

    /** A measurement leaves registers, light and wavelength as the plan had them. */
    private Findings measure(Action.Measure measure, Procedure procedure) {
        Camera camera = station.camera();
        Lighting lighting = station.lighting();
        Registers registers = camera.settings().registers();
        double wavelength = lighting.wavelengthNm().orElse(Lighting.DEFAULT_WAVELENGTH_NM);
        lighting.tune(measure.wavelengthNm() != null ? measure.wavelengthNm() : wavelength);
        camera.look(measure.region());
        Supplier<Findings> once = () -> unprocess(procedure).and(procedure.measure(session, measure.options()));
        Findings findings = !procedure.seesFlatFields()
                ? once.get()
                : camera.withoutMargins(once, () -> {
                    camera.restore(registers);
                    session.startOver();
                });
        camera.look(null);
        station.show(Chart.FLAT);
        camera.restore(registers);
        lighting.tune(wavelength);
        lighting.rest();
        return findings;
    }

    /** Switches the chip's processing off if the procedure needs that, and says so. */
    private Findings unprocess(Procedure procedure) {
        List<Write> raw = Controls.raw(station.camera().settings().registers());
        if (raw.isEmpty() || !procedure.needsRawPixels()) {
            return Findings.NONE;
        }
        station.camera().write(raw);
        String names = raw.stream().map(write -> write.field().name()).collect(Collectors.joining(" and "));
        return new Findings(
                List.of(), List.of(), List.of("This measurement needs raw pixels, so it ran with " + names + " off."));
    }

    private Conditions conditions(Step step) {
        OptionalDouble celsius = station.climate().nominalCelsius();
        return (celsius.isPresent()
                        ? Conditions.NONE.with(Conditions.TEMPERATURE, celsius.getAsDouble())
                        : Conditions.NONE)
                .and(step.swept());
    }
}
