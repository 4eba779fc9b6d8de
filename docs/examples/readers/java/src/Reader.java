import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import io.kaitai.struct.ByteBufferKaitaiStream;
import io.kaitai.struct.KaitaiStream;
import io.kaitai.struct.KaitaiStruct;
import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.*;
import mapvet.formats.*;

/** Prints one line of JSON for each map file: all that the generated parsers read from it. */
public class Reader {
    /** Some bytes, and the place in them where a header starts. */
    record Part(byte[] data, long start) {
        KaitaiStream open() {
            var stream = new ByteBufferKaitaiStream(data);
            stream.seek(start);
            return stream;
        }
    }

    /** Adds a file to parts, with the subfiles of a container and the members of a GMP. */
    static void split(String name, byte[] data, Map<String, Part> parts) {
        parts.put(name, new Part(data, 0));
        if (name.endsWith("IMG")) {
            byte mask = data[0];
            for (int i = 0; i < data.length; i++) data[i] ^= mask;
            var img = new GarminImg(parts.get(name).open());
            var joined = new HashMap<String, ByteArrayOutputStream>();
            var sizes = new HashMap<String, Integer>();
            for (var entry : img.entries()) {
                var subfile = new String(entry.name(), ISO_8859_1) + "." + new String(entry.extension(), ISO_8859_1);
                if (entry.inUse() == 0 || subfile.charAt(0) <= ' ') continue;
                sizes.putIfAbsent(subfile, (int) entry.lenSubfile());
                var out = joined.computeIfAbsent(subfile, key -> new ByteArrayOutputStream());
                for (int block : entry.blocks()) {
                    int start = block * img.lenBlock();
                    if (block != 0xffff) out.write(data, start, Math.min(img.lenBlock(), data.length - start));
                }
            }
            joined.forEach((subfile, out) -> split(subfile, Arrays.copyOf(out.toByteArray(), sizes.get(subfile)), parts));
        } else if (name.endsWith("GMP")) {
            // A member's offsets count from the start of the GMP, so it gets the same bytes.
            var gmp = new GarminGmp(parts.get(name).open());
            Map.of("TRE", gmp.ofsTre(), "RGN", gmp.ofsRgn(), "LBL", gmp.ofsLbl(),
                    "NET", gmp.ofsNet(), "NOD", gmp.ofsNod(), "DEM", gmp.ofsDem())
                .forEach((kind, start) -> {
                    if (start != 0) parts.put(name + "." + kind, new Part(data, start));
                });
        }
    }

    /** TRE says where in RGN each subdivision's objects are, and of which kinds. */
    static List<Object> objects(GarminTre tre, GarminRgn rgn) {
        var found = new ArrayList<>();
        if (tre.subdivisions() == null) return found;
        var subdivisions = tre.subdivisions().levels().stream().flatMap(level -> level.entries().stream()).toList();
        for (int i = 0; i < subdivisions.size(); i++) {
            var it = subdivisions.get(i);
            long end = i + 1 < subdivisions.size() ? subdivisions.get(i + 1).ofsObjects() : rgn.lenObjects();
            byte[] data = Arrays.copyOfRange(rgn.objects(), (int) it.ofsObjects(), (int) end);
            if (data.length == 0) continue;
            found.add(new GarminRgn.SubdivisionData(new Part(data, 0).open(),
                it.hasPoints(), it.hasIndexedPoints(), it.hasLines(), it.hasPolygons(), it.hasRoadReferences()));
        }
        return found;
    }

    static String extension(String name) {
        return name.substring(name.lastIndexOf('.') + 1).toUpperCase(Locale.ROOT);
    }

    static Map<String, Object> read(String file) throws Exception {
        var parts = new TreeMap<String, Part>();
        split(extension(file), Files.readAllBytes(Path.of(file)), parts);
        var found = new TreeMap<String, Object>();
        for (var name : parts.keySet()) {
            var kind = extension(name);
            var type = kind.equals("MAP") ? "MapsforgeMap" : "Garmin" + kind.charAt(0) + kind.substring(1).toLowerCase(Locale.ROOT);
            if (parts.get(name).data().length == 0) continue;
            if (Reader.class.getResource("mapvet/formats/" + type + ".class") == null) continue;
            var parser = Class.forName("mapvet.formats." + type).getConstructor(KaitaiStream.class);
            var parsed = parser.newInstance(parts.get(name).open());
            found.put(name, plain(parsed));
            var tre = parts.get(name.replaceAll("RGN$", "TRE"));
            if (parsed instanceof GarminRgn rgn && tre != null) {
                found.put(name + ".objects", plain(objects(new GarminTre(tre.open()), rgn)));
            }
        }
        return found;
    }

    /** Turns parsed structures into maps, lists and numbers, with bytes in hexadecimal. */
    static Object plain(Object value) throws ReflectiveOperationException {
        if (value instanceof byte[] bytes) return HexFormat.of().formatHex(bytes);
        if (value instanceof Float number) return number.doubleValue();
        if (value instanceof Enum<?> member) return member.getDeclaringClass().getMethod("id").invoke(member);
        if (value instanceof List<?> list) {
            var items = new ArrayList<>();
            for (var item : list) items.add(plain(item));
            return items;
        }
        if (!(value instanceof KaitaiStruct)) return value;
        // Each field and instance has an accessor. Structures that were passed in are left out.
        var passedIn = Arrays.asList(value.getClass().getConstructors()[0].getParameterTypes());
        var members = new TreeMap<String, Object>();
        for (var field : value.getClass().getDeclaredFields()) {
            if (field.getName().startsWith("_") || !field.getType().isPrimitive() && passedIn.contains(field.getType())) continue;
            members.put(field.getName(), plain(value.getClass().getMethod(field.getName()).invoke(value)));
        }
        return members;
    }

    public static void main(String[] files) throws Exception {
        for (var file : files) System.out.write((new Gson().toJson(read(file)) + "\n").getBytes(UTF_8));
    }
}
