package org.sensorbench.controller.sequencer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.sensorbench.controller.VirtualRuns;
import org.sensorbench.controller.procedure.Export;
import org.sensorbench.drivers.virtual.SensorSurroundings;
import org.sensorbench.drivers.virtual.VirtualBench;
import org.sensorbench.model.analysis.Samples;
import org.sensorbench.model.frame.Raster;
import org.sensorbench.model.metric.Curve;
import org.sensorbench.model.metric.Metric;
import org.sensorbench.model.run.Result;
import org.sensorbench.model.run.RunHeader;
import org.sensorbench.model.run.RunListener;
import org.sensorbench.model.run.RunRecord;
import org.sensorbench.model.run.StepRecord;

class WatchedRunTest {
    private static final String LIT = """
            name: Watched
            steps:
              - chamber: {temperature: 40 C, soak: 1 min}
              - light: 5 %
              - measure: photon_transfer
                steps: 12
                timeout: 10 min
            """;

    private final Job job = VirtualRuns.job(VirtualRuns.plan(LIT, VirtualRuns.smallSensor(96, 64)), 1);

    @Test
    void pointsGrowOneByOneAlongTheModelsWholeLine() {
        var sketches = new ArrayList<Curve>();
        var temperatures = new ArrayList<Double>();
        var widths = new HashSet<Integer>();
        VirtualRuns.run(job, new RunListener() {
            @Override
            public void sketched(Supplier<List<Curve>> curves) {
                sketches.add(curves.get().get(0));
            }

            @Override
            public void sawChamber(double celsius) {
                temperatures.add(celsius);
            }

            @Override
            public void sawFrame(Raster frame) {
                widths.add(frame.width());
            }
        });

        assertThat(widths).containsExactly(96);
        assertThat(temperatures.get(0)).isLessThan(30);
        assertThat(temperatures.get(temperatures.size() - 1)).isCloseTo(40, within(1.0));
        assertThat(sketches.stream().map(curve -> curve.series().get(0).x().length))
                .startsWith(1, 2, 3, 4, 5, 6, 7, 8);
        Curve.Series points = sketches.get(7).series().get(0);
        Curve.Series model = sketches.get(7).series().get(1);
        assertThat(Samples.max(model.x())).isGreaterThan(1.5 * points.x()[7]);
        assertThat(points.y()[7] / points.x()[7]).isCloseTo(model.y()[50] / model.x()[50], withinPercentage(8));
    }

    @Test
    void aPauseIsDarkIsOnRecordAndLeavesTheFiguresAlone() {
        var stop = new Stop();
        var light = new ArrayList<Double>();
        SensorSurroundings scene = ((VirtualBench) job.connections()).surroundings();
        var pauser = new RunListener() {
            @Override
            public void stepFinished(RunHeader header, StepRecord step) {
                stop.pause(step.number() == 2);
                light.add(scene.light(0.01, 0.01).duringExposure());
            }

            @Override
            public void paused(boolean resting) {
                light.add(scene.light(0.01, 0.01).duringExposure());
                job.connections().clock().sleep(3600);
                stop.pause(false);
            }
        };
        RunRecord run = new Sequencer(job, List.of(pauser), stop).run(Export.NOWHERE);

        assertThat(light).hasSize(5);
        assertThat(light.subList(2, 4)).allSatisfy(dark -> assertThat(dark).isLessThan(1e-3 * light.get(1)));
        assertThat(light.get(4)).isCloseTo(light.get(1), withinPercentage(5));
        assertThat(run.steps().get(2).warnings()).anyMatch(line -> line.matches(".*paused for .* before step 3\\."));
        Result gain = VirtualRuns.result(run, Metric.SYSTEM_GAIN);
        assertThat(gain.estimate().value()).isCloseTo(gain.expected(), withinPercentage(3));
    }
}
