package org.axostep.routes.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.axostep.converters.Pipeline;
import org.axostep.routes.files.Flag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
    @TempDir
    Path home;

    private Settings settings(Map<String, String> flags, Map<String, String> environment) throws IOException {
        Map<String, String> all = new HashMap<>(flags);
        all.put("home", home.toString());
        return new Settings(all, environment, null, Pipeline.with().names());
    }

    @Test
    void flagsWinOverTheEnvironmentAndThatOverTheFile() throws IOException {
        Files.writeString(
                home.resolve("axostep.properties"),
                "\uFEFFtransport=direct\r\nstage.lift.concurrency=2\r\nstage.tidy.concurrency=7 \r\n");
        Settings settings = settings(
                Map.of("transport", "file"),
                Map.of("AXOSTEP_TRANSPORT", "queue", "AXOSTEP_STAGE_LIFT_CONCURRENCY", "3"));
        assertThat(settings.text(Setting.TRANSPORT)).isEqualTo("file");
        assertThat(settings.concurrency("lift")).isEqualTo(3);
        assertThat(settings.concurrency("tidy")).isEqualTo(7);
    }

    @ParameterizedTest
    @CsvSource({
        "host,0.0.0.0,AXOSTEP_TOKEN",
        "broker.host,0.0.0.0,AXOSTEP_BROKER_PASSWORD",
        "broker.user,me,AXOSTEP_BROKER_PASSWORD",
        "prot,1,no setting 'prot'",
        "port,70000,'port'",
        "stages,polish,'stages'",
        "transport,post,'transport'",
        "retention.days,0,'retention.days'",
        "drain.seconds,soon,'drain.seconds'"
    })
    void unsafeAndMistypedSettingsAreRefused(String key, String value, String hint) {
        assertThatThrownBy(() -> settings(Map.of(key, value), Map.of())).hasMessageContaining(hint);
    }

    @Test
    void theManualListsEverySettingAndFlag() throws IOException {
        assertThat(Path.of("../docs/service.md"))
                .content(UTF_8)
                .contains(Arrays.stream(Setting.values())
                        .map(s -> "`" + s.key() + "`")
                        .toList());
        assertThat(Path.of("../docs/cli.md"))
                .content(UTF_8)
                .contains(Arrays.stream(Flag.values())
                        .map(f -> "`--" + f.names().get(0))
                        .toList());
        assertThat(Path.of("src/main/resources/org/axostep/routes/openapi.yaml"))
                .content(UTF_8)
                .contains(Arrays.stream(Flag.values())
                        .map(f -> " " + f.names().get(0) + ": {")
                        .toList());
    }
}
