package org.axostep.converters.support;

import java.util.List;
import org.axostep.schemas.Assembly;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Body;
import org.axostep.schemas.Clashes;
import org.axostep.schemas.Drawing;
import org.axostep.schemas.Face;
import org.axostep.schemas.Graph;
import org.axostep.schemas.Mesh;
import org.axostep.schemas.Message;
import org.axostep.schemas.Model;
import org.axostep.schemas.Options;
import org.axostep.schemas.Sections;
import org.axostep.schemas.Solids;
import org.axostep.schemas.Source;
import org.axostep.schemas.Surfaces;
import org.jspecify.annotations.Nullable;

/**
 * The time that a stage has for a message. A job's own time limit holds as it is. The default one is meant for searches,
 * so work that is near-linear in the size of the input gets more on top, at about a twentieth of its usual speed.
 */
public final class Budget {

    /** A second more is allowed for so many bytes of a file. */
    private static final double BYTES_PER_SECOND = 500_000;

    /** The same for a drawing's lines. */
    private static final double LINES_PER_SECOND = 2_000;

    /** The same for the traces of its views, which may be curved. */
    private static final double TRACES_PER_SECOND = 200;

    /** The same for the corners of a model's faces. */
    private static final double CORNERS_PER_SECOND = 15_000;

    /** The same for an assembly's placed parts. */
    private static final double PARTS_PER_SECOND = 100;

    /** An edge that may be curved costs as much as the chords that follow it. */
    private static final long CORNERS_PER_CURVE = 30;

    private Budget() {}

    /** The seconds for the stage that takes this message. */
    public static double seconds(Message message) {
        return seconds(message.job().options(), extra(message.body()));
    }

    /** Starts the clock for a message. */
    public static Deadline start(Message message) {
        return new Deadline(System.nanoTime(), seconds(message));
    }

    /** Starts the clock for reading one file. */
    public static Deadline start(Options options, byte[] file) {
        return start(options, file.length);
    }

    /** Starts the clock for reading so many bytes. */
    public static Deadline start(Options options, long bytes) {
        return new Deadline(System.nanoTime(), seconds(options, bytes / BYTES_PER_SECOND));
    }

    /** Starts the clock for reading a file with those that it names. */
    public static Deadline start(Options options, Source source) {
        return new Deadline(System.nanoTime(), seconds(options, extra(source)));
    }

    private static double seconds(Options options, double extra) {
        return options.seconds() + (options.timeLimit() == null ? Math.floor(extra) : 0);
    }

    private static double extra(Body body) {
        if (body instanceof Source source) {
            long attached =
                    source.attachments().values().stream().mapToLong(Blob::size).sum();
            return (source.content().size() + attached) / BYTES_PER_SECOND;
        }
        if (body instanceof Drawing drawing) {
            return drawing.lines().size() / LINES_PER_SECOND;
        }
        if (body instanceof Graph graph) {
            return graph.views().stream().mapToInt(view -> view.traces().size()).sum() / TRACES_PER_SECOND;
        }
        if (body instanceof Mesh mesh) {
            return mesh.shapes().stream()
                    .mapToDouble(shape -> extra(shape.faces()))
                    .sum();
        }
        if (body instanceof Surfaces surfaces) {
            return extra(surfaces.models(), null);
        }
        if (body instanceof Solids solids) {
            return extra(solids.models(), solids.assembly());
        }
        if (body instanceof Sections sections) {
            return extra(sections.models(), null) * (1 + sections.sections().size());
        }
        return body instanceof Clashes clashes ? extra(clashes.models(), clashes.assembly()) : 0;
    }

    private static double extra(List<Model> models, @Nullable Assembly assembly) {
        return models.stream().mapToDouble(model -> extra(model.faces())).sum()
                + (assembly == null ? 0 : assembly.parts().size() / PARTS_PER_SECOND);
    }

    private static double extra(List<Face> faces) {
        long corners = 0;
        for (Face face : faces) {
            for (Face.Loop loop : face.loops()) {
                corners += loop.corners().size() * (face.surface() == null ? 1 : CORNERS_PER_CURVE);
            }
        }
        return corners / CORNERS_PER_SECOND;
    }
}
