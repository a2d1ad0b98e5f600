package org.axostep.routes.inbox;

import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.axostep.routes.files.Inputs;
import org.axostep.routes.files.Names;
import org.axostep.routes.jobs.JobStore;
import org.axostep.routes.jobs.Ticket;
import org.axostep.routes.outbox.Outbox;
import org.axostep.schemas.Report;

/**
 * Tells a new version of an input from a file that only shares its NAME, such as a print or a data sheet. A NAME
 * belongs to the kind of input that gave its solid, and only a PDF gives way to another kind.
 */
final class Companions {
    /** Of files that come together, the earliest kind here gets the NAME. */
    private static final List<String> PREFERRED =
            List.of("assembly.json", "dxf", "step", "stp", "svg", "strokes.json", "zip", "stl", "obj");

    /** The rank of an input whose kind is not in that list. A lower rank wins. */
    private static final int OTHER_INPUT = PREFERRED.size();

    /** The rank of a PDF, which is often only a print of the file beside it. */
    private static final int PRINT = OTHER_INPUT + 1;

    /** The rank of a file that cannot be converted. */
    private static final int NO_INPUT = PRINT + 1;

    private final JobStore store;
    private final Outbox outbox;

    /** The latest open job of each folder and NAME. Its result is not in the outbox yet. */
    private final Map<String, Ticket> underWay = new HashMap<>();

    Companions(JobStore store, Outbox outbox) {
        this.store = store;
        this.outbox = outbox;
        new TreeSet<>(store.open())
                .forEach(id -> store.ticket(id).filter(outbox::appliesTo).ifPresent(this::accepted));
    }

    void accepted(Ticket ticket) {
        if (!ticket.companion()) {
            underWay.put(ticket.folder() + "/" + ticket.name(), ticket);
        }
    }

    void forgetClosedJobs() {
        underWay.values().removeIf(ticket -> !store.open().contains(ticket.id()));
    }

    /** The file that this one is a companion of. {@code namesakes} are waiting or on their way, under the same NAME. */
    Optional<String> principalOf(String folder, String fileName, List<String> namesakes) throws IOException {
        if (Inputs.isAssembly(fileName)) {
            return Optional.empty();
        }
        Ticket open = underWay.get(folder + "/" + Names.stem(fileName));
        Optional<Outbox.Holder> holder = open == null
                ? outbox.holder(folder, Names.stem(fileName))
                : Optional.of(new Outbox.Holder(
                        open.fileName(),
                        store.outcome(open.id())
                                .filter(o -> o.status() == Report.Status.REJECTED)
                                .isEmpty()));
        // After a rejection, the same part may well be tried in another format.
        Optional<String> held =
                holder.filter(h -> h.solid() || rank(fileName) == NO_INPUT).map(Outbox.Holder::fileName);
        if (held.isPresent() && rank(held.get()) < PRINT) {
            return held.filter(name -> !Names.kind(name).equals(Names.kind(fileName)));
        }
        return Stream.concat(held.stream(), namesakes.stream())
                .filter(name -> rank(name) < rank(fileName))
                .min(Comparator.comparingInt(Companions::rank));
    }

    private static int rank(String fileName) {
        String kind = Names.kind(fileName);
        if (!Names.isInput(fileName)) {
            return NO_INPUT;
        }
        return kind.equals("pdf") ? PRINT : PREFERRED.contains(kind) ? PREFERRED.indexOf(kind) : OTHER_INPUT;
    }
}
