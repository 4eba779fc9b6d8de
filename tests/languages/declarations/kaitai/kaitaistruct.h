// Just enough of the C++ runtime's interface to type-check the generated parsers.
#pragma once
#include <cstdint>
#include <string>

#define KAITAI_STRUCT_VERSION 11000L

namespace kaitai {

struct kstream {
    explicit kstream(const std::string& data);
    bool is_eof() const;
    uint64_t pos(), size();
    void seek(uint64_t position), align_to_byte();
    int8_t read_s1();
    int16_t read_s2be(), read_s2le();
    int32_t read_s4be(), read_s4le();
    int64_t read_s8be(), read_s8le();
    uint8_t read_u1();
    uint16_t read_u2be(), read_u2le();
    uint32_t read_u4be(), read_u4le();
    uint64_t read_bits_int_be(int count), read_bits_int_le(int count);
    float read_f4be();
    std::string read_bytes(int64_t count), read_bytes_full(), read_bytes_term(char, bool, bool, bool);
    static std::string bytes_terminate(std::string, char, bool), bytes_to_str(std::string, const char*);
    static std::string process_xor_one(std::string data, uint8_t key);
    static int mod(int value, int divisor);
};

struct kstruct {
    explicit kstruct(kstream* io);
    virtual ~kstruct();
    kstream* _io() const;

protected:
    kstream* m__io;
};

}
