package org.allanplanner.engine.format.internal.hdf5;

import io.jhdf.FractalHeap;
import io.jhdf.btree.BTreeV2;
import io.jhdf.btree.record.AttributeNameForIndexedAttributesRecord;
import io.jhdf.object.message.AttributeInfoMessage;
import io.jhdf.object.message.DataSpace;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.allanplanner.engine.format.internal.array.ArrayMetadata;
import org.allanplanner.engine.format.internal.array.RecordField;

/** The small attributes of an object as text, with commas between their items (section IV.A.2.m of the specification). */
final class Hdf5Attributes {
    /** Its items are the addresses of the first scale of each axis, and 0 where there is none. */
    static final String DIMENSION_LIST = "dimension_list";

    private static final int MOST_ITEMS = 64;

    private final HdfBackingStorage storage;
    private final Hdf5Heaps heaps;

    Hdf5Attributes(HdfBackingStorage storage, Hdf5Heaps heaps) {
        this.storage = storage;
        this.heaps = heaps;
    }

    /** By lower-case name. Only those that the test wants are parsed, and one of a strange type is empty. */
    Map<String, String> of(Hdf5Object object, Predicate<String> wanted) {
        List<ByteBuffer> messages = new ArrayList<>(object.bodies(Hdf5Object.ATTRIBUTE));
        if (object.has(Hdf5Object.ATTRIBUTE_INFO)
                && object.message(Hdf5Object.ATTRIBUTE_INFO) instanceof AttributeInfoMessage info
                && info.getFractalHeapAddress() != -1) {
            FractalHeap heap = new FractalHeap(storage, info.getFractalHeapAddress());
            for (var entry : new BTreeV2<AttributeNameForIndexedAttributesRecord>(
                            storage, info.getAttributeNameBTreeAddress())
                    .getRecords()) {
                // Huge attributes lie apart, and none that is wanted is one of them.
                if ((entry.getHeapId().get(entry.getHeapId().position()) & 0x30) != 0x10) {
                    messages.add(heap.getId(entry.getHeapId()).slice().order(ByteOrder.LITTLE_ENDIAN));
                }
            }
        }
        Map<String, String> attributes = new HashMap<>();
        messages.forEach(message -> add(message, wanted, attributes));
        return attributes;
    }

    private void add(ByteBuffer in, Predicate<String> wanted, Map<String, String> attributes) {
        int version = in.get();
        int flags = in.get();
        int[] lengths = {in.getChar(), in.getChar(), in.getChar()};
        Hdf5Object.take(in, version == 3 ? 1 : 0);
        ByteBuffer[] parts = new ByteBuffer[lengths.length];
        Arrays.setAll(parts, i -> Hdf5Object.take(in, version == 1 ? (lengths[i] + 7) / 8 * 8 : lengths[i]));
        String name = Hdf5Type.name(parts[0], 1).toLowerCase(Locale.ROOT);
        if (!wanted.test(name)) {
            return;
        }
        Hdf5Type type =
                new Hdf5Type((flags & 1) == 0 ? parts[1] : Hdf5Object.shared(storage, parts[1], Hdf5Object.DATATYPE));
        ByteBuffer space = (flags & 2) == 0 ? parts[2] : Hdf5Object.shared(storage, parts[2], Hdf5Object.DATASPACE);
        long items = DataSpace.readDataSpace(space, storage.getSuperblock()).getTotalLength();
        attributes.put(
                name,
                items > MOST_ITEMS || items * type.size > in.remaining()
                        ? ""
                        : LongStream.range(0, items)
                                .mapToObj(i -> item(name, type, Hdf5Object.take(in, type.size)))
                                .collect(Collectors.joining(",")));
    }

    private String item(String name, Hdf5Type type, ByteBuffer bytes) {
        if (name.equals(DIMENSION_LIST)) {
            ByteBuffer references = heaps.item(bytes);
            return Long.toString(
                    references.remaining() < storage.getSizeOfOffsets()
                            ? 0
                            : Hdf5Object.unsigned(references, storage.getSizeOfOffsets()));
        }
        if (type.numbers.size() == 1 && type.numbers.get(0).type().bytes() == type.size) {
            return ArrayMetadata.text(
                    new double[] {number(type.numbers.get(0), bytes)},
                    type.numbers.get(0).type());
        }
        if (type.texts.size() == 1 && type.numbers.isEmpty()) {
            return Hdf5Heaps.text(type.texts.get(0).length() == 0 ? heaps.item(bytes) : bytes);
        }
        return "";
    }

    static double number(RecordField field, ByteBuffer bytes) {
        byte[] raw = new byte[field.type().bytes()];
        bytes.get(bytes.position() + (int) field.offset(), raw);
        double[] value = new double[1];
        field.type().decode(raw, field.order(), 1, value, 0);
        return value[0];
    }
}
