package org.axostep.routes.config;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;

/** Finds ports to listen on. */
public final class Ports {
    private Ports() {}

    /** The port that was set, which must be free. If none was: the usual one, or any other if that is taken. */
    public static int free(Settings settings, Setting host, Setting port, int usual) throws IOException {
        InetAddress address = InetAddress.getByName(settings.text(host));
        int wanted = settings.port(port).orElse(usual);
        try {
            return tried(address, wanted);
        } catch (IOException e) {
            if (settings.port(port).isPresent()) {
                throw new IOException(
                        "Cannot listen on " + authority(settings.text(host), wanted) + " (" + e.getMessage()
                                + "). Change the setting '" + port.key() + "'.",
                        e);
            }
            return tried(address, 0);
        }
    }

    /** Host and port as a URL has them. */
    public static String authority(String host, int port) {
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }

    private static int tried(InetAddress address, int port) throws IOException {
        try (ServerSocket socket = new ServerSocket(port, 1, address)) {
            return socket.getLocalPort();
        }
    }
}
