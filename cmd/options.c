#include "options.h"

#include <getopt.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "help.h"
#include "messages.h"

/* getopt_long returns this plus the index for a long option. */
enum { FIRST_LONG = 256, MOST_JOBS = 256 };

/* Fills in getopt_long's two lists, which are zeroed and have room for every flag. */
static void build_grammar(const Flag *flags, struct option *longs, char *shorts)
{
    *shorts++ = ':';
    for (int i = 0; flags[i].name; i++) {
        const Flag *flag = &flags[i];
        longs[i] = (struct option){flag->name, flag->value ? required_argument : no_argument, NULL,
                                   FIRST_LONG + i};
        if (flag->letter)
            *shorts++ = flag->letter;
        if (flag->letter && flag->value)
            *shorts++ = ':';
    }
}

/* The flag for a code of getopt_long's; NULL if there is none. */
static const Flag *flag_for(const Flag *flags, int code)
{
    for (int i = 0; code && flags[i].name; i++)
        if (code == flags[i].letter || code == FIRST_LONG + i)
            return &flags[i];
    return NULL;
}

/* The flag that shares the longest start with a mistyped one, if that is three letters or more. */
static const Flag *likeliest_flag(const Flag *flags, const char *typed)
{
    const Flag *best = NULL;
    size_t longest = 2;
    for (const Flag *flag = flags; flag->name; flag++) {
        size_t shared = 0;
        while (typed[shared] && typed[shared] == flag->name[shared])
            shared++;
        if (shared > longest) {
            longest = shared;
            best = flag;
        }
    }
    return best;
}

static int refuse_flag(const Flag *flags, int code, const char *word)
{
    const Flag *flag = flag_for(flags, optopt);
    const Flag *likely = likeliest_flag(flags, word + strspn(word, "-"));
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

static int take_flag(Command *command, const Flag *flag, const char *value)
{
    switch (flag->letter) {
    case 'h':
        return print_help(command->flags);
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
        return print_completions(command->flags, value);
    if (flag->letter == 's') {
        command->types = strchr(value, ',') ? value : NULL;
        if (command->types)
            return KEEP_GOING;
    }
    return set_option(command, flag->name, flag->value ? value : NULL);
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
    const char *ending = path ? strrchr(path, '.') : NULL;
    const char *format;
    for (size_t i = 0; ending && (format = ks_options_choice("format", i)) != NULL; i++)
        if (strcasecmp(ending + 1, format) == 0)
            return format;
    return NULL;
}

/* Whoever gives one of these endings would be surprised by CSV under it. */
static bool has_foreign_ending(const char *path)
{
    static const char *const endings[] = {".png", ".jpg",  ".jpeg", ".gif", ".pdf",
                                          ".bvh", ".anim", ".fbx",  ".xlsx"};
    const char *ending = path ? strrchr(path, '.') : NULL;
    for (size_t i = 0; ending && i < sizeof endings / sizeof *endings; i++)
        if (strcasecmp(ending, endings[i]) == 0)
            return true;
    return false;
}

/* Gives a chart the width of the terminal, or of COLUMNS, unless a flag has. */
static int fit_terminal(const Command *command)
{
    enum { LEAST = 30, MOST = 1000 };
    struct winsize size = {0};
    const char *columns = getenv("COLUMNS");
    long width = columns ? strtol(columns, NULL, 10) : 0;
    if (width <= 0 && ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0)
        width = size.ws_col;
    if (width <= 0 || ks_options_get(command->options, "width"))
        return KEEP_GOING;
    char text[32];
    width = width < LEAST ? LEAST : width;
    (void)snprintf(text, sizeof text, "%ld", width < MOST ? width : MOST);
    return set_option(command, "width", text);
}

bool command_set_type(const Command *command, size_t index, int *status)
{
    const char *at = command->types;
    if (!at)
        return index == 0;
    for (; at && index > 0; index--)
        at = strchr(at, ',') ? strchr(at, ',') + 1 : NULL;
    if (!at)
        return false;
    char name[64];
    (void)snprintf(name, sizeof name, "%.*s", (int)strcspn(at, ","), at);
    const int result = set_option(command, "spline", name);
    *status = result == KEEP_GOING ? *status : result;
    return result == KEEP_GOING;
}

/* Each of several types must go with the other flags. */
static int check_options(const Command *command)
{
    int status = KEEP_GOING;
    if (command->types && (!command->draws || command->folder)) {
        print_error("-s %.60s lists several types, which only one picture can show; give one, or "
                    "-f svg or -f chart with no -O",
                    command->types);
        return EXIT_USAGE;
    }
    for (size_t i = 0; command_set_type(command, i, &status); i++) {
        const ks_status checked = ks_options_check(command->options, command->report);
        if (checked != KS_OK)
            return print_report(command->report, checked);
    }
    return status;
}

/* Checks the flags against each other, and fills in what follows from them. */
static int settle(Command *command)
{
    const ks_options *options = command->options;
    const bool has_format = ks_options_get(options, "format") != NULL;
    const char *emit = ks_options_get(options, "emit");
    const char *jobs = ks_options_get(options, "jobs");
    if (command->file_count == 0)
        command->files[command->file_count++] = "-";
    command->input_count = command->file_count;
    for (size_t i = 0; ks_options_file(options, i); i++)
        command->files[command->input_count++] = ks_options_file(options, i);
    size_t stdin_uses = 0;
    for (size_t i = 0; i < command->input_count; i++)
        stdin_uses += strcmp(command->files[i], "-") == 0;
    if (stdin_uses > 1) {
        print_error("standard input is named twice, and can be read only once; save it to a file");
        return EXIT_USAGE;
    }
    if (command->output && command->folder) {
        print_error("-o/--output does not go with -O/--output-dir; drop one of them");
        return EXIT_USAGE;
    }
    if (!has_format && has_foreign_ending(command->output)) {
        print_error("%s names a format that keyspline does not write; end it in .csv, .json, .glb "
                    "or .svg, or give -f",
                    command->output);
        return EXIT_USAGE;
    }
    command->jobs = jobs ? (size_t)strtod(jobs, NULL) : available_cores();
    command->jobs = command->jobs < MOST_JOBS ? command->jobs : MOST_JOBS;
    command->only_checks = ks_options_get(options, "check") != NULL;
    command->surveys = command->only_checks || (emit && strcasecmp(emit, "info") == 0);
    if (command->only_checks && (command->output || command->folder)) {
        print_error("--check writes nothing, so it does not go with -o or -O; drop one of them");
        return EXIT_USAGE;
    }
    command->streams = ks_options_get(options, "stream") != NULL;
    if (command->streams && (command->folder || command->file_count > 1)) {
        print_error("--stream has one input and one output; give one FILE, and no -O");
        return EXIT_USAGE;
    }
    const char *format = has_format ? NULL : format_by_ending(command->output);
    int status = format ? set_option(command, "format", format) : KEEP_GOING;
    format = ks_options_get(options, "format");
    const bool is_chart = format && strcasecmp(format, "chart") == 0;
    command->draws = is_chart || (format && strcasecmp(format, "svg") == 0);
    command->takes_all_clips =
        format && (strncasecmp(format, "gl", 2) == 0 || strcasecmp(format, "three") == 0);
    if (status == KEEP_GOING && command->file_count > 1 && !command->folder &&
        !command->only_checks && !command->draws)
        status = set_option(command, "file-column", NULL);
    if (status == KEEP_GOING && is_chart && !command->output && !command->folder)
        status = fit_terminal(command);
    return status == KEEP_GOING ? check_options(command) : status;
}

static int take_flags(Command *command, int argc, char **argv, struct option *longs, char *shorts)
{
    build_grammar(command->flags, longs, shorts);
    for (int code; (code = getopt_long(argc, argv, shorts, longs, NULL)) != -1;) {
        const Flag *flag = flag_for(command->flags, code);
        if (!flag)
            return refuse_flag(command->flags, code, argv[optind - 1]);
        if (code == 'h')
            return print_short_help();
        const int status = take_flag(command, flag, flag->value ? optarg : "");
        if (status != KEEP_GOING)
            return status;
    }
    while (optind < argc)
        command->files[command->file_count++] = argv[optind++];
    return KEEP_GOING;
}

int command_parse(Command *command, int argc, char **argv)
{
    const size_t count = flag_count();
    /* Each argument names at most one file, and standard input may be added. */
    *command = (Command){.options = ks_options_new(),
                         .report = ks_report_new(),
                         .flags = calloc(count + 1, sizeof(Flag)),
                         .files = calloc((size_t)argc + 1, sizeof(char *))};
    if (!command->options || !command->report || !command->flags || !command->files)
        return out_of_memory();
    if (argc <= 1 && isatty(STDIN_FILENO))
        return print_usage();
    list_flags(command->flags);
    struct option *longs = calloc(count + 1, sizeof *longs);
    char *shorts = calloc(count + 1, 2);
    const int status =
        longs && shorts ? take_flags(command, argc, argv, longs, shorts) : out_of_memory();
    free(longs);
    free(shorts);
    return status == KEEP_GOING ? settle(command) : status;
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
    free(command->flags);
    free(command->files);
}
