// Prints one line of JSON for each map file: all that the generated parsers read from it.
package main

import (
	"bytes"
	"encoding/json"
	"io"
	"log"
	"os"
	"path/filepath"
	"strings"

	"github.com/kaitai-io/kaitai_struct_go_runtime/kaitai"

	"reader/formats"
)

// A part is some bytes and the place in them where its header starts.
type part struct {
	data  []byte
	start uint32
}

func (p part) open() *kaitai.Stream {
	stream := kaitai.NewStream(bytes.NewReader(p.data))
	must(stream.Seek(int64(p.start), io.SeekStart))
	return stream
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

type root[T any] interface {
	*T
	Read(*kaitai.Stream, kaitai.Struct, *T) error
}

func parse[T any, R root[T]](p part) *T {
	parsed := new(T)
	return must(parsed, R(parsed).Read(p.open(), nil, parsed))
}

func parser[T any, R root[T]](p part) any { return parse[T, R](p) }

var parsers = map[string]func(part) any{
	"DEM": parser[formats.GarminDem], "GMP": parser[formats.GarminGmp], "IDX": parser[formats.GarminIdx],
	"IMG": parser[formats.GarminImg], "LBL": parser[formats.GarminLbl], "MAR": parser[formats.GarminMar],
	"MD2": parser[formats.GarminMd2], "MDR": parser[formats.GarminMdr], "MDX": parser[formats.GarminMdx],
	"MET": parser[formats.GarminMet], "MPS": parser[formats.GarminMps], "NET": parser[formats.GarminNet],
	"NOD": parser[formats.GarminNod], "QSI": parser[formats.GarminQsi], "RGN": parser[formats.GarminRgn],
	"S16": parser[formats.GarminS16], "SNR": parser[formats.GarminSnr], "SRT": parser[formats.GarminSrt],
	"TDB": parser[formats.GarminTdb], "TRE": parser[formats.GarminTre], "TRF": parser[formats.GarminTrf],
	"TYP": parser[formats.GarminTyp], "MAP": parser[formats.MapsforgeMap],
}

// split adds a file to parts, with the subfiles of a container and the members of a GMP.
func split(name string, data []byte, parts map[string]part) {
	parts[name] = part{data, 0}
	if strings.HasSuffix(name, "IMG") {
		mask := data[0]
		for i := range data {
			data[i] ^= mask
		}
		img := parse[formats.GarminImg](parts[name])
		lenBlock := int(must(img.LenBlock()))
		joined, sizes := map[string][]byte{}, map[string]uint32{}
		for _, entry := range must(img.Entries()) {
			if entry.InUse == 0 || entry.Name[0] <= ' ' {
				continue
			}
			subfile := string(entry.Name) + "." + string(entry.Extension)
			if _, known := sizes[subfile]; !known {
				sizes[subfile] = entry.LenSubfile
			}
			for _, block := range entry.Blocks {
				if start := int(block) * lenBlock; block != 0xffff {
					joined[subfile] = append(joined[subfile], data[start:min(start+lenBlock, len(data))]...)
				}
			}
		}
		for subfile, size := range sizes {
			split(subfile, joined[subfile][:size], parts)
		}
	} else if strings.HasSuffix(name, "GMP") {
		// A member's offsets count from the start of the GMP, so it gets the same bytes.
		gmp := parse[formats.GarminGmp](parts[name])
		for kind, start := range map[string]uint32{
			"TRE": gmp.OfsTre, "RGN": gmp.OfsRgn, "LBL": gmp.OfsLbl,
			"NET": gmp.OfsNet, "NOD": gmp.OfsNod, "DEM": gmp.OfsDem,
		} {
			if start != 0 {
				parts[name+"."+kind] = part{data, start}
			}
		}
	}
}

// objects reads RGN's subdivisions. TRE says where they are, and which kinds of object they have.
func objects(tre *formats.GarminTre, rgn *formats.GarminRgn) (found []any) {
	var subdivisions []*formats.GarminTre_Subdivision
	if table := must(tre.Subdivisions()); table != nil {
		for _, level := range table.Levels {
			subdivisions = append(subdivisions, level.Entries...)
		}
	}
	for i, it := range subdivisions {
		data := must(rgn.Objects())
		if i+1 < len(subdivisions) {
			data = data[:subdivisions[i+1].OfsObjects]
		}
		if data = data[it.OfsObjects:]; len(data) > 0 {
			content := formats.NewGarminRgn_SubdivisionData(
				it.HasPoints, it.HasIndexedPoints, it.HasLines, it.HasPolygons, it.HasRoadReferences)
			found = append(found, must(content, content.Read(part{data, 0}.open(), rgn, rgn)))
		}
	}
	return found
}

func read(file string) map[string]any {
	parts, found := map[string]part{}, map[string]any{}
	split(strings.ToUpper(strings.TrimPrefix(filepath.Ext(file), ".")), must(os.ReadFile(file)), parts)
	for name, p := range parts {
		if parser, known := parsers[name[strings.LastIndex(name, ".")+1:]]; known && len(p.data) > 0 {
			parsed := parser(p)
			found[name] = plain(parsed)
			if rgn, isRgn := parsed.(*formats.GarminRgn); isRgn {
				if tre, present := parts[strings.TrimSuffix(name, "RGN")+"TRE"]; present {
					found[name+".objects"] = plain(objects(parse[formats.GarminTre](tre), rgn))
				}
			}
		}
	}
	return found
}

func main() {
	for _, file := range os.Args[1:] {
		must(os.Stdout.Write(append(must(json.Marshal(read(file))), '\n')))
	}
}
