package org.sensorbench.drivers.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sensorbench.drivers.role.Role;
import org.sensorbench.model.input.TextFile;

class SitesTest {
    @Test
    void eachSiteHasItsOwnBoardAndAllShareTheLight() {
        BenchFile bench =
                read("\"2a0b:*:A\"", "\"2a0b:*:B\"", "light: {driver: thorlabs-dc2100, port: COM4, max: 700 mA}");

        assertThat(bench.sites())
                .extracting(site -> site.usb(Role.BOARD).orElseThrow().serial())
                .containsExactly("A", "B");
        assertThat(bench.sites()).extracting(site -> site.port(Role.LIGHT)).containsOnly(bench.port(Role.LIGHT));
        assertThat(bench.usb(Role.BOARD).orElseThrow().serial()).isEqualTo("A");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"2a0b:*\"", "\"2a0b:00c1:A\""})
    void anAddressThatCouldReachAnotherSitesBoardIsRefused(String second) {
        assertThatThrownBy(() -> read("\"2a0b:*:A\"", second, ""))
                .hasMessageContaining("bench.yaml:3: each site needs a USB address");
    }

    @Test
    void oneMeterCannotTellTheSitesApart() {
        assertThatThrownBy(() -> read("\"2a0b:*:A\"", "\"2a0b:*:B\"", "power_meter: {driver: manual}"))
                .hasMessageContaining("bench.yaml:4: with 'sites', each site names its own power_meter");
    }

    @Test
    void twoSitesCannotNameOneMeter() {
        String site =
                "  - {board: {driver: leopard-usb3, usb: '2a0b:*:%s'}, power_meter: {driver: keithley-2400, port: COM5}}\n";

        assertThatThrownBy(() -> BenchFile.read(
                        TextFile.of("bench.yaml", "sites:\n" + site.formatted("A") + site.formatted("B"))))
                .hasMessageContaining("bench.yaml:3: the power_meter is on COM5 too");
    }

    private static BenchFile read(String first, String second, String more) {
        return BenchFile.read(TextFile.of("bench.yaml", """
                sites:
                  - board: {driver: leopard-usb3, usb: %s}
                  - board: {driver: leopard-usb3, usb: %s}
                """.formatted(first, second) + more));
    }
}
