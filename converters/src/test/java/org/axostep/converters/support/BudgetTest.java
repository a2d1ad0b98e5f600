package org.axostep.converters.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import org.axostep.schemas.Body;
import org.axostep.schemas.Face;
import org.axostep.schemas.Job;
import org.axostep.schemas.Mesh;
import org.axostep.schemas.Message;
import org.axostep.schemas.Model;
import org.axostep.schemas.Options;
import org.axostep.schemas.Surfaces;
import org.junit.jupiter.api.Test;

class BudgetTest {
    private static final List<Face> FINE = Collections.nCopies(500_000, Face.of(List.of(0, 1, 2)));

    @Test
    void theDefaultLimitGrowsWithAMesh() {
        assertThat(seconds(mesh(FINE.subList(0, 12)), Options.DEFAULT)).isEqualTo(20);
        assertThat(seconds(mesh(FINE), Options.DEFAULT)).isEqualTo(120);
        assertThat(seconds(new Surfaces(List.of(Model.of(List.of(), FINE)), null), Options.DEFAULT))
                .isEqualTo(120);
    }

    @Test
    void aJobsOwnLimitHolds() {
        assertThat(seconds(mesh(FINE), Options.builder().timeLimit(5.0).build()))
                .isEqualTo(5);
    }

    private static Mesh mesh(List<Face> faces) {
        return new Mesh(List.of(new Mesh.Shape(List.of(), faces, List.of(), 0)), null);
    }

    private static double seconds(Body body, Options options) {
        return Budget.start(Message.of(Job.of("part", options), body)).seconds();
    }
}
