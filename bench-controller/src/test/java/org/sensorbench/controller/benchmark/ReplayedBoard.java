package org.sensorbench.controller.benchmark;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.sensorbench.drivers.link.ByteLink;
import org.sensorbench.drivers.link.Connections;
import org.sensorbench.drivers.link.UsbAddress;
import org.sensorbench.drivers.link.UsbException;
import org.sensorbench.drivers.link.UsbLink;
import org.sensorbench.drivers.role.Clock;
import org.sensorbench.drivers.role.Technician;
import org.sensorbench.drivers.virtual.VirtualBench;
import org.sensorbench.model.spec.SensorSpec;

/** The virtual board's controls, with a stream that hands out ready-made RAW10 payloads as fast as they are asked for. */
final class ReplayedBoard implements Connections {
    private static final int PAYLOAD_BYTES = 32_768;
    private static final int HEADER = 12;

    private final VirtualBench bench;
    private final List<ByteBuffer> payloads = new ArrayList<>();
    private int next;
    private int frames;

    /** Like those of libusb, the payloads lie outside the heap. */
    ReplayedBoard(SensorSpec sensor, byte[] frame) {
        bench = new VirtualBench(sensor, 1);
        for (int at = 0; at < frame.length; at += PAYLOAD_BYTES - HEADER) {
            int data = Math.min(PAYLOAD_BYTES - HEADER, frame.length - at);
            payloads.add(ByteBuffer.allocateDirect(HEADER + data).put(HEADER, frame, at, data));
        }
    }

    /** How many frames have been sent whole. */
    int frames() {
        return frames;
    }

    @Override
    public UsbLink usb(UsbAddress address) throws IOException {
        UsbLink link = bench.usb(address);
        return (UsbLink) java.lang.reflect.Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {UsbLink.class},
                (self, method, arguments) ->
                        method.getName().equals("stream") ? new Replay() : method.invoke(link, arguments));
    }

    @Override
    public ByteLink bytes(String port, int baud) throws IOException {
        return bench.bytes(port, baud);
    }

    @Override
    public Clock clock() {
        return bench.clock();
    }

    @Override
    public Technician technician() {
        return bench.technician();
    }

    private final class Replay implements UsbLink.Transfers {
        @Override
        public ByteBuffer next(double timeoutSeconds) throws UsbException {
            if (timeoutSeconds == 0) {
                throw new UsbException(UsbException.Kind.TIMEOUT, "nothing is waiting");
            }
            boolean last = next == payloads.size() - 1;
            // The frame's number serves as its time stamp, and among its pixels it keeps it from counting as a repeat.
            ByteBuffer payload = payloads.get(next)
                    .put(0, (byte) HEADER)
                    .put(1, (byte) (0x84 | (last ? 2 : 0) | frames % 2))
                    .putInt(2, frames)
                    .putInt(HEADER + 4, frames);
            next = last ? 0 : next + 1;
            frames += last ? 1 : 0;
            return payload;
        }

        @Override
        public void close() {}
    }
}
