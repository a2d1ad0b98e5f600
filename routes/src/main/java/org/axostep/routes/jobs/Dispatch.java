package org.axostep.routes.jobs;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.axostep.routes.config.Setting;
import org.axostep.routes.config.Settings;
import org.axostep.routes.files.DiskFolder;
import org.axostep.routes.files.Inputs;
import org.axostep.schemas.Blob;
import org.axostep.schemas.Job;
import org.axostep.schemas.Options;
import org.axostep.schemas.ProblemCode;
import org.axostep.schemas.Refusal;

/** A job's first step: its files become a message for the stages. */
final class Dispatch implements Delivery {
    private final Settings settings;
    private final JobStore store;
    private final Carrier carrier;

    Dispatch(Settings settings, JobStore store, Carrier carrier) {
        this.settings = settings;
        this.store = store;
        this.carrier = carrier;
    }

    /** Named after the transport, so that a service that is started on another one sends its open jobs again. */
    @Override
    public String name() {
        return "send-" + settings.text(Setting.TRANSPORT);
    }

    @Override
    public boolean persistent() {
        return true;
    }

    @Override
    public void deliver(Ticket ticket) {
        Job job = new Job(
                ticket.id(),
                ticket.name(),
                Options.DEFAULT,
                Inputs.timestamp(ticket.accepted()),
                Map.of(Carrier.HOME, store.homeId()));
        DiskFolder folder = new DiskFolder(store.input(ticket.id()), true, settings.maxBytes());
        Supplier<Blob> content = () -> folder.read(ticket.fileName())
                .orElseThrow(
                        () -> new Refusal(ProblemCode.UNREADABLE_FILE, ticket.fileName() + " is not a regular file."));
        ObjectNode options = settings.strict() ? ticket.options().deepCopy().put("strict", true) : ticket.options();
        Map<String, Blob> defaults = new LinkedHashMap<>();
        ticket.defaults().forEach(file -> defaults.put(file.path(), file.content()));
        try {
            carrier.send(
                    new Inputs(settings.maxBytes()).open(job, ticket.fileName(), content, folder, defaults, options));
        } catch (OutOfMemoryError e) {
            carrier.send(Inputs.rejected(job, Inputs.outOfMemory(ticket.fileName())));
        }
    }
}
