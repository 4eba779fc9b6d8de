// Prints how many lines, roads and routing nodes the tiles of an IMG have.
#include <fstream>
#include <iostream>

int main(int, char** arguments) {
    std::ifstream file(arguments[1], std::ios::binary);
    kaitai::kstream stream(&file);
    garmin_img_t img(&stream);
    size_t lines = 0, roads = 0, nodes = 0;
    for (auto& subfile : *img.subfiles()) {
        if (!subfile->siblings()) continue;
        garmin_tile_t* tile = subfile->siblings()->tile();
        for (auto& level : *tile->map_levels()) {
            for (auto& cell : *level->cells()) {
                if (cell->content() && cell->content()->lines()) lines += cell->content()->lines()->records()->size();
            }
        }
        lines += tile->rgn()->extended_lines()->records()->size();
        roads += tile->road_table()->roads()->size();
        for (auto& group : *tile->nod()->node_groups()->groups()) nodes += group->members()->size();
    }
    std::cout << lines << " " << roads << " " << nodes << "\n";
}
