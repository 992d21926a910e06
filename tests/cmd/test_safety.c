/* No output may cost the user data, or widen who can read it. */
#include "support/support.h"

#define KEYS "rm -rf ./*; printf 't,x\\n0,0\\n2,4\\n' >a.csv; "

/* The wave model, with its buffer in a file of this name. */
#define MODEL(buffer)                                                                              \
    KEYS "jq -r '.buffers[0].uri' $ROOT/tests/data/gltf-wave.gltf | cut -d, -f2 | base64 -d "      \
         ">" buffer "; "                                                                           \
         "jq '.buffers[0].uri = \"" buffer                                                         \
         "\"' $ROOT/tests/data/gltf-wave.gltf >m.gltf; cp " buffer " kept; "

Test(safety, a_models_buffer_is_never_replaced)
{
    expect_shell(MODEL("m.bin") "keyspline -f f32 -o m.bin m.gltf; echo $?; cmp m.bin kept", 0,
                 "2\n", "would replace the input");
    expect_shell(MODEL("m.bin") "keyspline -f f32 -o m.bin --blend 0.5:m.gltf "
                                "$ROOT/tests/data/gltf-wave.gltf; echo $?; cmp m.bin kept",
                 0, "2\n", "would replace the input");
    expect_shell(MODEL("a.f32") "keyspline -j1 -f f32 -O . a.csv m.gltf; echo $?; cmp a.f32 kept",
                 0, "2\n", "would replace the input");
}

Test(safety, a_descriptor_is_written_to_where_it_stands)
{
    static const char *const expected = "first\n0,0\nlast\n";
    expect_shell(
        KEYS "{ echo first; keyspline -n1 --no-header -o /dev/stdout a.csv; echo last; } >g; cat g",
        0, expected, "");
    expect_shell(KEYS "{ echo first >&3; keyspline -n1 --no-header -o /dev/fd/3 a.csv; echo last "
                      ">&3; } 3>g; cat g",
                 0, expected, "");
    expect_shell(KEYS "ln -s /dev/stdout link; echo first >g; keyspline -n1 --no-header -o link "
                      "a.csv >>g; echo last >>g; cat g",
                 0, expected, "");
}

Test(safety, a_replaced_file_keeps_its_access_list)
{
    if (shell(KEYS "setfacl -m u:1234:r a.csv").status != 0)
        cr_skip_test("this file system has no access control lists");
    expect_shell(KEYS "echo >b; chmod 600 b; setfacl -m u:1234:rw b; getfacl b >before; keyspline "
                      "-o b a.csv; getfacl b | cmp - before",
                 0, "", "");
    expect_shell(KEYS "mkdir d; echo >d/b; getfacl d/b >before; setfacl -dm u:1234:rw d; keyspline "
                      "-o d/b a.csv; getfacl d/b | cmp - before",
                 0, "", "");
    expect_shell(KEYS "echo old >b; ln b c; keyspline -o b a.csv; cat c", 0, "old\n", "");
}

Test(command, pipes_are_read_once_and_waited_for)
{
    expect_shell(KEYS "cp a.csv b.csv; printf 't,x\\n0,2\\n' | keyspline --blend 0.5:- --at 0 "
                      "--no-header a.csv b.csv",
                 0, "a.csv,0,1\nb.csv,0,1\n", "");
    expect_shell(KEYS
                 "(sleep 0.2; cat a.csv) | (dd iflag=nonblock count=0 status=none; keyspline -n 1)",
                 0, "t,x\n0,0\n", "");
    expect_shell(KEYS "printf '@x,v\\n0,1\\n1,2\\n' >b; for i in 1 2; do keyspline --time @x -n 1 "
                      "--no-header -o x b; done; cat x",
                 0, "0,1\n", "");
}
