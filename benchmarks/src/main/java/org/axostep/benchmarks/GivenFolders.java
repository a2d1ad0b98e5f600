package org.axostep.benchmarks;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The folders whose files replace the generated inputs. */
final class GivenFolders {
    @Option(names = "--meshes", paramLabel = "DIR", description = "Use the STL, OBJ and OFF files in this folder.")
    @Nullable
    Path meshes;

    @Option(names = "--drawings", paramLabel = "DIR", description = "Use the DXF and SVG files in this folder.")
    @Nullable
    Path drawings;

    @Option(
            names = "--plates",
            paramLabel = "DIR",
            description = "Use the smallest and largest drawing in this folder for LARGE.")
    @Nullable
    Path plates;

    @Option(names = "--cadfiles", paramLabel = "DIR", description = "Use the STEP files in this folder.")
    @Nullable
    Path cadfiles;

    @Option(names = "--tessellated", paramLabel = "DIR", description = "Use the meshes of round parts in this folder.")
    @Nullable
    Path tessellated;

    @Option(
            names = "--rounded",
            paramLabel = "DIR",
            description = "Use the DXF and SVG drawings of round parts in this folder, also for COLD.")
    @Nullable
    Path rounded;

    @Option(
            names = "--prints",
            paramLabel = "DIR",
            description = "Use the PDF and DXF sheets in this folder, also for COLD.")
    @Nullable
    Path prints;

    @Option(
            names = "--holes",
            paramLabel = "DIR",
            description = "Use pictorial-250.dxf, pictorial-2500.dxf, flat-250.dxf and flat-2500.dxf in this folder.")
    @Nullable
    Path holes;
}
