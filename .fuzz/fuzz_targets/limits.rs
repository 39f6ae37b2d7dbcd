#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    s101_to_s57::testing::fuzz::limits(input);
});
