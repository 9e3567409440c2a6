package org.sensorbench.controller.archive;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.sensorbench.drivers.role.Bench;
import org.sensorbench.drivers.role.Chamber;
import org.sensorbench.drivers.role.Clock;
import org.sensorbench.drivers.role.Instrument;
import org.sensorbench.drivers.role.LightSource;
import org.sensorbench.drivers.role.Monochromator;
import org.sensorbench.drivers.role.Photometer;
import org.sensorbench.drivers.role.PowerMeter;
import org.sensorbench.drivers.role.Role;
import org.sensorbench.drivers.role.SensorBoard;
import org.sensorbench.model.frame.Frame;
import org.sensorbench.model.frame.Raster;
import org.sensorbench.model.input.InputException;
import org.sensorbench.model.input.Numbers;
import org.sensorbench.model.register.Field;
import org.sensorbench.model.register.Registers;
import org.sensorbench.model.register.Settings;
import org.sensorbench.model.register.Write;
import org.sensorbench.model.spec.SensorSpec;

/** Every role, with its traffic passing through a tape. In playback there is no live bench, and none is asked for. */
final class TapedBench {
    private final Tape tape;
    private final Cast cast;
    private final Supplier<Bench> live;
    private double level;
    private double wavelengthNm;
    private double setpoint = Double.NaN;
    private double seconds;

    private TapedBench(Tape tape, Cast cast, Supplier<Bench> live) {
        this.tape = tape;
        this.cast = cast;
        this.live = live;
    }

    static Bench of(Tape tape, Cast cast, Supplier<Bench> live) {
        var taped = new TapedBench(tape, cast, live);
        var instruments = new EnumMap<Role, Instrument>(Role.class);
        cast.roles()
                .forEach(role -> instruments.put(role, role == Role.BOARD ? taped.new Board() : taped.new Other(role)));
        return new Bench(instruments, List.of(), taped.new Time());
    }

    private double reading(String kind, DoubleSupplier source) {
        return tape.reading(kind, source, () -> {
            throw new InputException("the archive holds no reading of the " + kind + " here");
        });
    }

    private abstract class Taped implements Instrument {
        private final Role role;

        Taped(Role role) {
            this.role = role;
        }

        @Override
        public String model() {
            return "archive";
        }

        @Override
        public boolean manual() {
            return cast.manual().contains(role);
        }

        /** The live bench is closed by whoever opened it. */
        @Override
        public void close() {}

        Role role() {
            return role;
        }
    }

    private final class Time implements Clock {
        @Override
        public double seconds() {
            seconds = tape.reading("clock", () -> live.get().clock().seconds(), () -> seconds);
            return seconds;
        }

        @Override
        public void sleep(double duration) {
            tape.act(() -> live.get().clock().sleep(duration));
            seconds += duration;
        }
    }

    private final class Other extends Taped implements LightSource, Monochromator, Photometer, Chamber, PowerMeter {
        Other(Role role) {
            super(role);
        }

        @Override
        public void set(double value) {
            if (role() == Role.LIGHT) {
                tape.act(() -> live.get().light().set(value));
                level = value;
            } else {
                tape.act(() -> live.get().chamber().set(value));
                setpoint = value;
            }
        }

        @Override
        public void set(double celsius, Runnable meanwhile) {
            tape.act(() -> live.get().chamber().set(celsius, meanwhile));
            setpoint = celsius;
        }

        @Override
        public double select(double nanometres) {
            wavelengthNm = nanometres;
            return tape.reading(
                    "monochromator", () -> live.get().monochromator().select(nanometres), () -> nanometres);
        }

        @Override
        public void zero() {
            tape.act(() -> live.get().photometer().zero());
        }

        @Override
        public double irradiance(double nanometres) {
            return reading("photometer", () -> live.get().photometer().irradiance(nanometres));
        }

        @Override
        public double celsius() {
            return tape.reading("chamber", () -> live.get().chamber().celsius(), () -> setpoint);
        }

        @Override
        public double watts() {
            return reading("power_meter", () -> live.get().powerMeter().watts());
        }

        @Override
        public void makeSafe() {
            tape.act(() -> live.get().in(role()).makeSafe());
        }
    }

    private final class Board extends Taped implements SensorBoard {
        private @Nullable SensorSpec sensor;

        Board() {
            super(Role.BOARD);
        }

        @Override
        public void connect(SensorSpec part) {
            sensor = part;
            level = 0;
            wavelengthNm = 0;
            tape.act(() -> live.get().board().connect(part));
        }

        @Override
        public void write(List<Write> writes) {
            tape.registers(
                    () -> {
                        live.get().board().write(writes);
                        return live.get().board().registers();
                    },
                    before -> before.with(requireNonNull(sensor).withOutputSize(before, writes)));
        }

        @Override
        public int read(Field field) {
            return (int)
                    reading("register " + field.name(), () -> live.get().board().read(field));
        }

        @Override
        public Registers registers() {
            return tape.registers(() -> live.get().board().registers(), UnaryOperator.identity());
        }

        @Override
        public Frame capture() {
            return frame(() -> live.get().board().capture());
        }

        @Override
        public Raster borrow(boolean inBurst) {
            return frame(() -> live.get().board().borrow(inBurst).frame());
        }

        private Frame frame(Supplier<Frame> take) {
            Settings settings = registers().settings();
            String light = level == 0
                    ? "dark"
                    : "light " + Numbers.show(100 * level) + " %"
                            + (wavelengthNm > 0 ? " at " + Numbers.show(wavelengthNm) + " nm" : "");
            return tape.frame(
                    Numbers.show(1e3 * settings.exposureSeconds(), 9) + " ms, gain "
                            + Numbers.show(settings.analogGain()) + ", " + light,
                    take);
        }

        @Override
        public boolean triggered() {
            return cast.triggered();
        }

        @Override
        public int spoiltFrames() {
            return (int) tape.reading("spoilt frames", () -> live.get().board().spoiltFrames(), () -> 0);
        }
    }
}
