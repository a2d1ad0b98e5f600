package org.axostep.routes.outbox;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.camel.Exchange;
import org.apache.camel.ProducerTemplate;
import org.axostep.routes.config.Uris;
import org.axostep.routes.jobs.Delivery;
import org.axostep.routes.jobs.JobStore;
import org.axostep.routes.jobs.Ticket;

/** Sends each file of a result to a Camel endpoint, such as a folder on an SFTP server. The report goes last. */
public final class EndpointDelivery implements Delivery {
    private final JobStore store;
    private final ProducerTemplate template;
    private final String uri;

    public EndpointDelivery(JobStore store, ProducerTemplate template, String uri) {
        this.store = store;
        this.template = template;
        this.uri = Uris.withFileDefaults(uri, "tempPrefix=.");
    }

    @Override
    public String name() {
        return "deliver";
    }

    @Override
    public void deliver(Ticket ticket) throws IOException {
        String folder = ticket.source().equals(Ticket.INBOX) ? ticket.resultFolder() : ticket.id();
        for (Map.Entry<String, Path> file : store.resultFiles(ticket.id()).entrySet()) {
            // Camel has evaluated ${...} in file names, so a name never holds its start.
            String path = ((folder.isEmpty() ? "" : folder + "/") + file.getKey())
                    .replace("${", "_{")
                    .replace("$simple{", "_simple{");
            template.sendBodyAndHeaders(
                    uri, Files.readAllBytes(file.getValue()), Map.of(Exchange.FILE_NAME, path, "job", ticket.id()));
        }
    }
}
