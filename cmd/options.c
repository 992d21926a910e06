#include "options.h"

#include <getopt.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "help.h"
#include "messages.h"

/* getopt_long returns this plus the index for a long option. */
enum { FIRST_LONG = 256, MOST_FLAGS = 96, MOST_JOBS = 256 };

typedef struct {
    struct option longs[MOST_FLAGS + 1];
    char shorts[2 * MOST_FLAGS + 2];
} Grammar;

static void build_grammar(Grammar *grammar)
{
    *grammar = (Grammar){.shorts = ":"};
    size_t longs = 0, shorts = 1;
    const Flag *flag;
    for (size_t i = 0; i < MOST_FLAGS && (flag = flag_at(i)) != NULL; i++) {
        if (flag->name)
            grammar->longs[longs++] =
                (struct option){flag->name, flag->value ? required_argument : no_argument, NULL,
                                FIRST_LONG + (int)i};
        if (flag->letter)
            grammar->shorts[shorts++] = flag->letter;
        if (flag->letter && flag->value)
            grammar->shorts[shorts++] = ':';
    }
}

static const Flag *flag_for(int code)
{
    const Flag *flag;
    for (size_t i = 0; code && (flag = flag_at(i)) != NULL; i++)
        if (code == flag->letter || code == FIRST_LONG + (int)i)
            return flag;
    return NULL;
}

/* The flag that shares the longest start with a mistyped one, if that is three letters or more. */
static const Flag *likeliest_flag(const char *typed)
{
    const Flag *flag, *best = NULL;
    size_t longest = 2;
    for (size_t i = 0; (flag = flag_at(i)) != NULL; i++) {
        size_t shared = 0;
        while (flag->name && typed[shared] && typed[shared] == flag->name[shared])
            shared++;
        if (shared > longest) {
            longest = shared;
            best = flag;
        }
    }
    return best;
}

static int refuse_flag(int code, const char *word)
{
    const Flag *flag = flag_for(optopt), *likely = likeliest_flag(word + strspn(word, "-"));
    if (flag && code == ':')
        print_error("--%s has no value; give it one, as in --%s %s", flag->name, flag->name,
                    flag->value);
    else if (flag)
        print_error("--%s takes no value; give it alone", flag->name);
    else if (optopt)
        print_error("there is no option -%c; see keyspline --help", optopt);
    else if (likely)
        print_error("there is no option %.60s; is it --%s? See keyspline --help", word,
                    likely->name);
    else
        print_error("there is no option %.60s; see keyspline --help", word);
    return EXIT_USAGE;
}

static int set_option(const Command *command, const char *name, const char *value)
{
    const ks_status status = ks_options_set(command->options, name, value, command->report);
    return status == KS_OK ? KEEP_GOING : print_report(command->report, status);
}

/* What the command must know of the options that the library takes. */
typedef struct {
    const char **read; /* the files that they name */
    size_t read_count;
    bool has_format, has_clip, emits_info;
} Seen;

static void watch(Command *command, const char *name, const char *value, Seen *seen)
{
    seen->has_format |= strcmp(name, "format") == 0;
    seen->has_clip |= strcmp(name, "clip") == 0;
    if (strcmp(name, "emit") == 0)
        seen->emits_info = strcasecmp(value, "info") == 0;
    else if (strcmp(name, "jobs") == 0)
        command->jobs = (size_t)strtod(value, NULL);
    else if (strcmp(name, "blend") == 0)
        seen->read[seen->read_count++] = strchr(value, ':') + 1;
    else if (*value == '@')
        seen->read[seen->read_count++] = value + 1;
}

static int take_flag(Command *command, const Flag *flag, const char *value, Seen *seen)
{
    switch (flag->letter) {
    case 'h':
        return print_help();
    case 'V':
        (void)printf("keyspline %s\n", ks_version());
        return finish_printing();
    case 'q':
        silence_notes();
        return KEEP_GOING;
    case 'o':
    case 'O':
        *(flag->letter == 'o' ? &command->output : &command->folder) = value;
        if (!*value)
            print_error("--%s is empty; give it a path", flag->name);
        return *value ? KEEP_GOING : EXIT_USAGE;
    default:
        break;
    }
    if (strcmp(flag->name, "completions") == 0)
        return print_completions(value);
    const int status = set_option(command, flag->name, flag->value ? value : NULL);
    if (status == KEEP_GOING)
        watch(command, flag->name, value, seen);
    return status;
}

static size_t available_cores(void)
{
#ifdef CPU_COUNT
    cpu_set_t cores;
    if (sched_getaffinity(0, sizeof cores, &cores) == 0)
        return (size_t)CPU_COUNT(&cores);
#endif
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (size_t)online : 1;
}

static const char *format_by_ending(const char *path)
{
    const char *ending = path ? strrchr(path, '.') : NULL, *format = NULL;
    for (size_t i = 0; ending && (format = ks_options_choice("format", i)) &&
                       strcasecmp(ending + 1, format) != 0;)
        i++;
    return format;
}

/* Whoever gives one of these endings would be surprised by CSV under it. */
static bool has_foreign_ending(const char *path)
{
    static const char *const endings[] = {".png", ".jpg",  ".jpeg", ".gif", ".pdf",
                                          ".glb", ".gltf", ".fbx",  ".xlsx"};
    const char *ending = path ? strrchr(path, '.') : NULL;
    for (size_t i = 0; ending && i < sizeof endings / sizeof *endings; i++)
        if (strcasecmp(ending, endings[i]) == 0)
            return true;
    return false;
}

static int settle(Command *command, const Seen *seen)
{
    if (command->file_count == 0)
        command->files[command->file_count++] = "-";
    command->input_count = command->file_count;
    for (size_t i = 0; i < seen->read_count; i++)
        command->files[command->input_count++] = seen->read[i];
    size_t stdin_uses = 0;
    for (size_t i = 0; i < command->input_count; i++)
        stdin_uses += strcmp(command->files[i], "-") == 0;
    if (stdin_uses > 1 || (command->output && command->folder)) {
        print_error(
            "%s",
            stdin_uses > 1
                ? "standard input is named twice, and can be read only once; save it to a file"
                : "-o/--output does not go with -O/--output-dir; drop one of them");
        return EXIT_USAGE;
    }
    if (!seen->has_format && has_foreign_ending(command->output)) {
        print_error("%s names a format that keyspline does not write; end it in .csv, .json or "
                    ".svg, or give -f",
                    command->output);
        return EXIT_USAGE;
    }
    command->jobs = command->jobs ? command->jobs : available_cores();
    command->jobs = command->jobs < MOST_JOBS ? command->jobs : MOST_JOBS;
    command->lists_all_clips = seen->emits_info && !seen->has_clip;
    const char *format = seen->has_format ? NULL : format_by_ending(command->output);
    int status = format ? set_option(command, "format", format) : KEEP_GOING;
    if (status == KEEP_GOING && command->file_count > 1 && !command->folder)
        status = set_option(command, "file-column", NULL);
    if (status != KEEP_GOING)
        return status;
    const ks_status checked = ks_options_check(command->options, command->report);
    return checked == KS_OK ? KEEP_GOING : print_report(command->report, checked);
}

int command_parse(Command *command, int argc, char **argv)
{
    *command = (Command){.options = ks_options_new(),
                         .report = ks_report_new(),
                         .files = calloc(2 * (size_t)argc + 2, sizeof(char *))};
    if (!command->options || !command->report || !command->files)
        return out_of_memory();
    if (argc <= 1 && isatty(STDIN_FILENO))
        return print_usage();
    Seen seen = {.read = command->files + argc + 1};
    Grammar grammar;
    build_grammar(&grammar);
    for (int code; (code = getopt_long(argc, argv, grammar.shorts, grammar.longs, NULL)) != -1;) {
        const Flag *flag = flag_for(code);
        const int status = flag ? take_flag(command, flag, flag->value ? optarg : "", &seen)
                                : refuse_flag(code, argv[optind - 1]);
        if (status != KEEP_GOING)
            return status;
    }
    while (optind < argc)
        command->files[command->file_count++] = argv[optind++];
    return settle(command, &seen);
}

bool command_set_threads(const Command *command, size_t threads)
{
    char text[32];
    (void)snprintf(text, sizeof text, "%zu", threads);
    return ks_options_set(command->options, "jobs", text, NULL) == KS_OK;
}

void command_free(Command *command)
{
    ks_options_free(command->options);
    ks_report_free(command->report);
    free(command->files);
}
