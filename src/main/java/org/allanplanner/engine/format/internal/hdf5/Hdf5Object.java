package org.allanplanner.engine.format.internal.hdf5;

import io.jhdf.FractalHeap;
import io.jhdf.GroupSymbolTableNode;
import io.jhdf.LocalHeap;
import io.jhdf.btree.BTreeV1;
import io.jhdf.btree.BTreeV2;
import io.jhdf.btree.record.LinkNameForIndexedGroupRecord;
import io.jhdf.checksum.ChecksumUtils;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.message.LinkInfoMessage;
import io.jhdf.object.message.LinkMessage;
import io.jhdf.object.message.Message;
import io.jhdf.object.message.SymbolTableMessage;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * The header of a group or data set (HDF5 File Format Specification 3.0, section IV.A). Its messages are parsed only when
 * they are needed. jHDF's own objects parse all at once, so that one unknown type would hide a whole group.
 */
final class Hdf5Object {
    static final int DATASPACE = 1;
    static final int DATATYPE = 3;
    static final int FILL_VALUE = 5;
    static final int EXTERNAL_FILES = 7;
    static final int LAYOUT = 8;
    static final int FILTERS = 11;
    static final int ATTRIBUTE = 12;
    static final int ATTRIBUTE_INFO = 21;
    private static final int LINK_INFO = 2;
    private static final int LINK = 6;
    private static final int CONTINUATION = 16;
    private static final int SYMBOL_TABLE = 17;

    private static final int SHARED = 2;
    private static final int SIGNATURE_BYTES = 4;
    private static final int CHECKSUM_BYTES = 4;
    private static final int LONGEST_BLOCK = 1 << 26;

    private final HdfBackingStorage storage;
    private final List<Stored> messages = new ArrayList<>();

    private record Stored(int type, int flags, ByteBuffer body) {}

    /** A member of a group. One in another file has no address. */
    record Link(String name, long address) {}

    Hdf5Object(HdfBackingStorage storage, long address) {
        this.storage = storage;
        ByteBuffer start = read(address, 16);
        boolean old = start.get(0) == 1;
        int flags = start.get(5);
        Deque<ByteBuffer> blocks = new ArrayDeque<>();
        if (old) {
            blocks.add(read(address + 16, start.getInt(8)));
        } else {
            int lengthAt = 6 + ((flags & 0x20) == 0 ? 0 : 16) + ((flags & 0x10) == 0 ? 0 : 4);
            int lengthBytes = 1 << (flags & 3);
            long length = unsigned(read(address + lengthAt, lengthBytes), lengthBytes);
            blocks.add(checked(address, lengthAt + lengthBytes + length + CHECKSUM_BYTES, lengthAt + lengthBytes));
        }
        int spare = old ? 3 : (flags & 4) == 0 ? 0 : 2;
        while (!blocks.isEmpty()) {
            ByteBuffer block = blocks.remove();
            while (block.remaining() >= (old ? 5 : 4) + spare) {
                Stored message = next(block, old ? 2 : 1, spare);
                if (message.type() == CONTINUATION) {
                    long at = unsigned(message.body(), storage.getSizeOfOffsets());
                    long length = unsigned(message.body(), storage.getSizeOfLengths());
                    blocks.add(old ? read(at, length) : checked(at, length, SIGNATURE_BYTES));
                } else if (message.type() != 0) {
                    messages.add(message);
                }
            }
        }
    }

    /** The next little-endian number of so many bytes. */
    static long unsigned(ByteBuffer buffer, int bytes) {
        long value = 0;
        for (int i = 0; i < bytes; i++) {
            value |= (buffer.get() & 0xffL) << (Byte.SIZE * i);
        }
        return value;
    }

    /** The next bytes as a buffer of their own. */
    static ByteBuffer take(ByteBuffer buffer, int length) {
        ByteBuffer taken = buffer.slice(buffer.position(), length).order(ByteOrder.LITTLE_ENDIAN);
        buffer.position(buffer.position() + length);
        return taken;
    }

    /** The message of a type that a shared message points to, such as a committed datatype. */
    static ByteBuffer shared(HdfBackingStorage storage, ByteBuffer pointer, int type) {
        int version = pointer.get(0);
        if (version == 3 && pointer.get(1) == 1) {
            throw new HdfException("a message lies in the shared heap");
        }
        pointer.position(version == 1 ? 8 + storage.getSizeOfLengths() : 2);
        return new Hdf5Object(storage, unsigned(pointer, storage.getSizeOfOffsets()))
                .bodies(type)
                .get(0);
    }

    HdfBackingStorage storage() {
        return storage;
    }

    boolean has(int type) {
        return messages.stream().anyMatch(message -> message.type() == type);
    }

    List<ByteBuffer> bodies(int type) {
        return messages.stream()
                .filter(message -> message.type() == type)
                .map(message -> {
                    ByteBuffer body = message.body().duplicate().order(ByteOrder.LITTLE_ENDIAN);
                    return (message.flags() & SHARED) == 0 ? body : shared(storage, body, type);
                })
                .toList();
    }

    /** The first message of a type, as jHDF parses it. */
    Message message(int type) {
        ByteBuffer body = bodies(type).get(0);
        ByteBuffer whole = ByteBuffer.allocate(4 + body.remaining()).order(ByteOrder.LITTLE_ENDIAN);
        whole.put((byte) type)
                .putShort((short) body.remaining())
                .put((byte) 0)
                .put(body)
                .flip();
        // HDF5 2.0's layout differs from the one before only in the width of index entries, which each index states.
        if (type == LAYOUT && whole.get(4) == 5) {
            whole.put(4, (byte) 4);
        }
        return Message.readObjectHeaderV2Message(whole, storage, false);
    }

    /** The members of a group, without its soft links, which only name others again. */
    List<Link> links() {
        if (has(SYMBOL_TABLE)) {
            return symbols((SymbolTableMessage) message(SYMBOL_TABLE));
        }
        List<ByteBuffer> links = bodies(LINK);
        if (has(LINK_INFO)
                && message(LINK_INFO) instanceof LinkInfoMessage info
                && info.getBTreeNameIndexAddress() != -1) {
            FractalHeap heap = new FractalHeap(storage, info.getFractalHeapAddress());
            links = new BTreeV2<LinkNameForIndexedGroupRecord>(storage, info.getBTreeNameIndexAddress())
                    .getRecords().stream()
                            .map(entry -> heap.getId(entry.getId()))
                            .toList();
        }
        return links.stream()
                .map(body -> LinkMessage.fromBuffer(body, storage.getSuperblock()))
                .filter(link -> link.getLinkType() != LinkMessage.LinkType.SOFT)
                .map(link -> new Link(
                        link.getLinkName(),
                        link.getLinkType() == LinkMessage.LinkType.HARD ? link.getHardLinkAddress() : -1))
                .toList();
    }

    private List<Link> symbols(SymbolTableMessage table) {
        ByteBuffer names = new LocalHeap(storage, table.getLocalHeapAddress()).getDataBuffer();
        return BTreeV1.createGroupBTree(storage, table.getBTreeAddress()).getChildAddresses().stream()
                .flatMap(node -> Arrays.stream(new GroupSymbolTableNode(storage, node).getSymbolTableEntries()))
                .filter(entry -> entry.getCacheType() < 2)
                .map(entry -> new Link(
                        Hdf5Type.name(names.position(entry.getLinkNameOffset()), 1), entry.getObjectHeaderAddress()))
                .toList();
    }

    private static Stored next(ByteBuffer block, int typeBytes, int spare) {
        int type = (int) unsigned(block, typeBytes);
        int length = block.getChar();
        int flags = block.get();
        take(block, spare);
        return new Stored(type, flags, take(block, length));
    }

    /** The messages of a block that ends in a checksum. */
    private ByteBuffer checked(long address, long length, int prefix) {
        ByteBuffer block = read(address, length);
        ChecksumUtils.validateChecksum(block);
        return take(block.position(prefix), (int) length - prefix - CHECKSUM_BYTES);
    }

    private ByteBuffer read(long address, long length) {
        if (length < 0 || length > LONGEST_BLOCK) {
            throw new HdfException("a header claims " + length + " bytes");
        }
        return storage.readBufferFromAddress(address, (int) length);
    }
}
