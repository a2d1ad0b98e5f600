package org.axostep.converters.read.assembly;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.axostep.converters.support.Readings;
import org.axostep.schemas.Assembly;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Mesh;
import org.axostep.schemas.Options;
import org.axostep.schemas.Problem;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;
import org.axostep.schemas.Source;
import org.axostep.schemas.Vec3;

/** Reads an assembly file and its parts. */
public final class AssemblyReader {

    /** How many missing files a rejection names, so that it stays readable. */
    private static final int MAX_MISSING_LISTED = 20;

    /** A point's three coordinates are rounded each on its own, and a slanted face feels them all. */
    private static final double ALL_AXES = Math.sqrt(3);

    /** A part file as read; {@code reach} is the distance of its farthest point from its origin. */
    private record Loaded(int index, String name, double precision, double reach) {}

    private AssemblyReader() {}

    /**
     * The files that an assembly names, each once and as it spells them: the keys of {@link Source#attachments}.
     *
     * @throws Refusal if the content is not an assembly file
     */
    public static List<String> partFiles(Blob assembly) {
        return AssemblyFile.parse(assembly).files();
    }

    /** Reads the assembly, and each distinct part file once with {@code partReader}. */
    public static Mesh read(Source source, Options options, Function<Source, Mesh.Shape> partReader) {
        AssemblyFile file = AssemblyFile.parse(source.content());
        double clearance = checked(options.clearance() == null ? file.clearance() : options.clearance());
        Map<String, Source> sources = sources(file.files(), source.attachments());

        List<Mesh.Shape> shapes = new ArrayList<>();
        UniqueNames shapeNames = new UniqueNames(Set.of());
        Map<Source, Loaded> byContent = new HashMap<>();
        Map<String, Loaded> bySpelling = new HashMap<>();
        UniqueNames partNames = new UniqueNames(file.names());
        List<Assembly.Placed> parts = new ArrayList<>();
        for (AssemblyFile.Entry entry : file.entries()) {
            Loaded loaded = bySpelling.computeIfAbsent(
                    entry.file(),
                    spelling -> byContent.computeIfAbsent(sources.get(spelling), part -> {
                        Mesh.Shape shape = readPart(spelling, part, partReader);
                        shapes.add(shape);
                        return new Loaded(
                                shapes.size() - 1,
                                shapeNames.fresh(stem(part.fileName())),
                                shape.precision(),
                                reach(shape));
                    }));
            parts.add(new Assembly.Placed(
                    entry.name() == null ? partNames.fresh(loaded.name()) : entry.name(),
                    loaded.index(),
                    loaded.name(),
                    entry.rotation().rows(),
                    entry.translation(),
                    ALL_AXES * loaded.precision() + entry.rotation().error() * loaded.reach()));
        }
        return new Mesh(shapes, new Assembly(clearance, parts));
    }

    /** The clearance, if it is one. */
    public static double checked(double clearance) {
        if (!Double.isFinite(clearance) || clearance < 0) {
            throw new Refusal(
                    ProblemCode.BAD_OPTIONS, "The clearance is " + clearance + ". Give 0 or more millimetres.");
        }
        return clearance;
    }

    /** Each file without its folder, so that two spellings of one path are equal. */
    private static Map<String, Source> sources(List<String> files, Map<String, Blob> attachments) {
        Map<String, Source> sources = new HashMap<>();
        List<Problem> missing = new ArrayList<>();
        for (String file : files) {
            Blob content = attachments.get(file);
            if (content != null) {
                int folderEnd = Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\'));
                sources.put(file, Source.of(file.substring(folderEnd + 1), content));
            } else if (missing.size() < MAX_MISSING_LISTED) {
                missing.add(Problem.of(
                        ProblemCode.MISSING_PART,
                        "The part file '" + file + "' was not found. Put it at that path from the assembly file's"
                                + " folder, or send the assembly and its parts as one .zip package."));
            }
        }
        if (!missing.isEmpty()) {
            throw new Refusal(missing);
        }
        return sources;
    }

    private static Mesh.Shape readPart(String file, Source part, Function<Source, Mesh.Shape> partReader) {
        try {
            return partReader.apply(part);
        } catch (Refusal refusal) {
            throw Readings.labelled("In the part file '" + file + "': ", refusal);
        }
    }

    /** About how far a shape reaches from its origin. */
    public static double reach(Mesh.Shape shape) {
        List<Vec3> points =
                shape.solid() == null ? shape.points() : shape.solid().points();
        return points.stream().mapToDouble(Vec3::length).max().orElse(0);
    }

    private static String stem(String fileName) {
        int dot = fileName.lastIndexOf('.');
        return dot > 0 ? fileName.substring(0, dot) : fileName;
    }
}
