package org.axostep.routes.service;

import static org.axostep.routes.Fixtures.bytes;
import static org.axostep.routes.Fixtures.put;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.sshd.common.config.keys.PublicKeyEntry;
import org.apache.sshd.common.file.virtualfs.VirtualFileSystemFactory;
import org.apache.sshd.server.SshServer;
import org.apache.sshd.server.keyprovider.SimpleGeneratorHostKeyProvider;
import org.apache.sshd.sftp.server.SftpSubsystemFactory;

/** An SFTP server on loopback that serves one folder. */
record Sftp(SshServer server, Path hosts) implements AutoCloseable {
    static Sftp serve(Path folder, Path hosts) throws Exception {
        SshServer server = SshServer.setUpDefaultServer();
        SimpleGeneratorHostKeyProvider keys = new SimpleGeneratorHostKeyProvider();
        server.setHost("127.0.0.1");
        server.setKeyPairProvider(keys);
        server.setPasswordAuthenticator((user, password, session) -> user.equals("cad") && password.equals("secret"));
        server.setSubsystemFactories(List.of(new SftpSubsystemFactory()));
        server.setFileSystemFactory(new VirtualFileSystemFactory(Files.createDirectories(folder)));
        server.start();
        put(
                hosts,
                bytes("[127.0.0.1]:" + server.getPort() + " "
                        + PublicKeyEntry.toString(keys.loadKeys(null).get(0).getPublic())));
        return new Sftp(server, hosts);
    }

    String uri(String folder) {
        return "sftp://cad@127.0.0.1:" + server.getPort() + "/" + folder
                + "?password=secret&useUserKnownHostsFile=false&knownHostsFile=" + hosts;
    }

    @Override
    public void close() throws IOException {
        server.close();
    }
}
