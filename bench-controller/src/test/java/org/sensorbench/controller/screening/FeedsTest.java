package org.sensorbench.controller.screening;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FeedsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "007\n1.50\nA 3\n",
                "\uFEFF007\r\n\r\n# tray 2\r\n \"1.50\" \r\nA 3",
                "Tray;Serial number\n1;007\n1;1.50\n2;A 3\n",
                "serial\n007\n1.50\nA 3\n",
                "007,\n1.50,\nA 3,\n",
                "serial\n007,\n1.50,\nA 3,\n"
            })
    void aListGivesItsSerialsAsTheyAreWritten(String text) throws IOException {
        assertThat(ListFeed.read(Files.writeString(folder.resolve("lot.csv"), text)))
                .containsExactly("007", "1.50", "A 3");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1.23457E+15 | spreadsheet has rounded",
                "1,A2 | several cells",
                "Total | a heading or a total",
                "Serial No. | a heading"
            })
    void aSerialThatCannotBeTrustedIsRefusedWithItsLine(String line, String cause) throws IOException {
        Path list = Files.writeString(folder.resolve("lot.txt"), "A1\n" + line);

        assertThatThrownBy(() -> ListFeed.read(list))
                .hasMessageContaining("lot.txt:2: ")
                .hasMessageContaining(cause);
    }

    @Test
    void aSerialThatStartsLikeACommentIsNeverDropped() throws IOException {
        assertThat(ListFeed.read(Files.writeString(folder.resolve("lot.txt"), "A1\n#17\n")))
                .containsExactly("A1", "#17");
        Path table = Files.writeString(folder.resolve("lot.csv"), "serial\nA1\n#17\n");
        assertThatThrownBy(() -> ListFeed.read(table)).hasMessageContaining("lot.csv:3: a row that starts with #");
    }

    @Test
    void aRepeatedSerialIsNeverInTwoSitesAndResumesByItsCount() {
        var feed = new ListFeed(List.of("A", "A", "A", "B", "C"), null);
        feed.resumeAfter(Map.of("A", 1, "B", 1));

        assertThat(List.of(feed.next(4), feed.next(4), feed.next(4)))
                .containsExactly(Map.of(1, "A"), Map.of(1, "A", 2, "C"), Map.of());
    }

    @Test
    void aLoadIsConfirmedByEnterOrByItsOwnSerialOnly() {
        var answers = new ArrayDeque<>(List.of("B", "A", "A", "", "unasked"));
        var feed = new ListFeed(List.of("A", "B"), request -> answers.pop());

        assertThat(feed.next(2)).isEqualTo(Map.of(1, "A", 2, "B"));
        assertThat(answers).containsExactly("unasked");
    }

    @Test
    void aScannerSurvivesMisreadsAndWaitsForTheGoldenPart() {
        var lines = new ArrayDeque<>(List.of("B9", "G1", "", "\u0002A1\u0003", "A1", "x".repeat(101), "A2", "A3", ""));
        var said = new ArrayList<String>();
        var feed = new ScannerFeed(prompt -> Optional.ofNullable(lines.poll()), said::add);

        feed.fetch("G1", 1);

        assertThat(List.of(feed.next(2), feed.next(2), feed.next(2)))
                .containsExactly(Map.of(1, "A1", 2, "A2"), Map.of(1, "A3"), Map.of());
        assertThat(said).hasSize(3);
    }
}
