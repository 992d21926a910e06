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

/* Whether two names share their first four letters, or all three of a shorter one. */
static bool starts_alike(const char *typed, const char *name)
{
    const size_t size = strnlen(typed, 4);
    return size >= 3 && strncmp(typed, name, size) == 0;
}

/* A mistyped flag that the library cannot help with: one that differs only in letter case, or that
 * starts as one of the command's own does. NULL if it is neither. */
static const Flag *find_mistyped(const Flag *flags, const char *name)
{
    for (const Flag *flag = flags; flag->name; flag++)
        if (strcasecmp(name, flag->name) == 0)
            return flag;
    for (const Flag *flag = flags; flag->name; flag++)
        if (flag->is_own && flag->letter && starts_alike(name, flag->name))
            return flag;
    return NULL;
}

/* Lists the flags that start with some letters, and returns how many there are. */
static size_t list_starting(const Flag *flags, const char *start, char *list, size_t room)
{
    size_t count = 0;
    *list = '\0';
    for (const Flag *flag = flags; flag->name && *start; flag++) {
        const size_t used = strlen(list);
        if (strncmp(flag->name, start, strlen(start)) == 0)
            (void)snprintf(list + used, room - used, "%s--%s", count++ ? ", " : "", flag->name);
    }
    return count;
}

/* `word` is --NAME or --NAME=VALUE. */
static void refuse_long_flag(const Command *command, const char *word)
{
    char name[64];
    word += strspn(word, "-");
    (void)snprintf(name, sizeof name, "%.*s", (int)strcspn(word, "="), word);
    char list[400];
    if (list_starting(command->flags, name, list, sizeof list) > 1) {
        print_error("--%s could be several options; give one of %s", name, list);
        return;
    }
    const Flag *likely = find_mistyped(command->flags, name);
    if (likely) {
        print_error("there is no option --%s; is it --%s? See keyspline --help", name,
                    likely->name);
        return;
    }
    /* The library's error offers the nearest of its options. */
    const ks_status status = ks_options_set(command->options, name, NULL, command->report);
    (void)print_report(command->report, status);
}

static int refuse_flag(const Command *command, int code, const char *word)
{
    const Flag *flag = flag_for(command->flags, optopt);
    if (flag && code == ':')
        print_error("--%s has no value; give it one, as in --%s %s", flag->name, flag->name,
                    flag->value);
    else if (flag)
        print_error("--%s takes no value; give it alone", flag->name);
    else if (optopt)
        print_error("there is no option -%c; see keyspline --help", optopt);
    else
        refuse_long_flag(command, word);
    return EXIT_USAGE;
}

static int set_option(const Command *command, const char *name, const char *value)
{
    const ks_status status = ks_options_set(command->options, name, value, command->report);
    return status == KS_OK ? KEEP_GOING : print_report(command->report, status);
}

static int take_path(const Flag *flag, const char *value, const char **path)
{
    if (!*value) {
        print_error("--%s is empty; give it a path", flag->name);
        return EXIT_USAGE;
    }
    *path = value;
    return KEEP_GOING;
}

/* A list is kept for later, when its items are set one at a time. */
static int take_list(const Command *command, const Flag *flag, const char *value, const char **list)
{
    *list = strchr(value, ',') ? value : NULL;
    return *list ? KEEP_GOING : set_option(command, flag->name, value);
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
        return take_path(flag, value, &command->output);
    case 'O':
        return take_path(flag, value, &command->folder);
    case 's':
        return take_list(command, flag, value, &command->spline_list);
    case 'p':
        return take_list(command, flag, value, &command->param_list);
    default:
        break;
    }
    if (strcmp(flag->name, "completions") == 0)
        return print_completions(command->flags, value);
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

/* A path's ending, without its dot; "" if it has none, or is NULL. */
static const char *ending_of(const char *path)
{
    const char *dot = path ? strrchr(path, '.') : NULL;
    return dot ? dot + 1 : "";
}

/* NULL if the ending names no format. */
static const char *format_by_ending(const char *ending)
{
    /* VRM's avatars and animations are GLB files. */
    if (strcasecmp(ending, "vrm") == 0 || strcasecmp(ending, "vrma") == 0)
        return "glb";
    const char *format;
    for (size_t i = 0; (format = ks_options_choice("format", i)) != NULL; i++)
        if (strcasecmp(ending, format) == 0)
            return format;
    return NULL;
}

/* Whoever gives one of these endings would be surprised by CSV under it. */
static bool is_foreign_ending(const char *ending)
{
    static const char *const endings[] = {"png",  "jpg", "jpeg", "gif",    "pdf",
                                          "anim", "fbx", "trc",  "lottie", "xlsx"};
    for (size_t i = 0; i < sizeof endings / sizeof *endings; i++)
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

/* The items in a list. A flag that has no list has one value. */
static size_t count_items(const char *list)
{
    size_t count = 1;
    for (; list && *list; list++)
        count += *list == ',';
    return count;
}

/* Sets an option to one item of a list, if there is a list. */
static int set_item(const Command *command, const char *name, const char *list, size_t index)
{
    if (!list)
        return KEEP_GOING;
    for (; index > 0; index--)
        list += strcspn(list, ",") + 1;
    char item[64];
    (void)snprintf(item, sizeof item, "%.*s", (int)strcspn(list, ","), list);
    return set_option(command, name, item);
}

bool command_set_type(const Command *command, size_t index, int *status)
{
    const size_t params = count_items(command->param_list);
    if (index >= count_items(command->spline_list) * params)
        return false;
    int result = set_item(command, "spline", command->spline_list, index / params);
    if (result == KEEP_GOING)
        result = set_item(command, "param", command->param_list, index % params);
    if (result != KEEP_GOING)
        *status = result;
    return result == KEEP_GOING;
}

/* Each of several types must go with the other flags. */
static int check_options(const Command *command)
{
    int status = KEEP_GOING;
    if (command->types && (!command->draws || command->folder)) {
        print_error("%s %s lists several curves, which only one picture can show; give one, or "
                    "-f svg or -f chart with no -O",
                    command->spline_list ? "-s" : "-p",
                    command->spline_list ? command->spline_list : command->param_list);
        return EXIT_USAGE;
    }
    for (size_t i = 0; command_set_type(command, i, &status); i++) {
        const ks_status checked = ks_options_check(command->options, command->report);
        if (checked != KS_OK)
            return print_report(command->report, checked);
    }
    return status;
}

/* Completes the list of files: standard input if there is no FILE, and those that options name. */
static void list_inputs(Command *command)
{
    if (command->file_count == 0)
        command->files[command->file_count++] = "-";
    command->input_count = command->file_count;
    for (size_t i = 0; ks_options_file(command->options, i); i++)
        command->files[command->input_count++] = ks_options_file(command->options, i);
}

/* What is wrong with the inputs and outputs that are asked for; NULL if nothing is. */
static const char *find_conflict(const Command *command)
{
    size_t stdin_uses = 0;
    for (size_t i = 0; i < command->input_count; i++)
        stdin_uses += strcmp(command->files[i], "-") == 0;
    if (stdin_uses > 1)
        return "standard input is named twice, and can be read only once; save it to a file";
    if (command->output && command->folder)
        return "-o/--output does not go with -O/--output-dir; drop one of them";
    if (command->only_checks && (command->output || command->folder))
        return "--check writes nothing, so it does not go with -o or -O; drop one of them";
    if (command->streams && (command->folder || command->file_count > 1))
        return "--stream has one input and one output; give one FILE, and no -O";
    return NULL;
}

/* Without -f, the ending of -o names the format. */
static int choose_format(const Command *command)
{
    const char *ending = ending_of(command->output);
    if (ks_options_get(command->options, "format"))
        return KEEP_GOING;
    if (format_by_ending(ending))
        return set_option(command, "format", format_by_ending(ending));
    if (!is_foreign_ending(ending))
        return KEEP_GOING;
    print_error("%s names a format that keyspline does not write; end it in .csv, .json, .glb "
                "or .svg, or give -f",
                command->output);
    return EXIT_USAGE;
}

/* Whether an option was given this word. */
static bool has_word(const Command *command, const char *name, const char *word)
{
    const char *value = ks_options_get(command->options, name);
    return value && strcasecmp(value, word) == 0;
}

/* Checks the flags against each other, and fills in what follows from them. */
static int settle(Command *command)
{
    const char *jobs = ks_options_get(command->options, "jobs");
    command->jobs = jobs ? (size_t)strtod(jobs, NULL) : available_cores();
    if (command->jobs > MOST_JOBS)
        command->jobs = MOST_JOBS;
    command->only_checks = ks_options_get(command->options, "check") != NULL;
    command->streams = ks_options_get(command->options, "stream") != NULL;
    command->surveys = command->only_checks || has_word(command, "emit", "info");
    command->types = command->spline_list || command->param_list;
    list_inputs(command);
    if (find_conflict(command)) {
        print_error("%s", find_conflict(command));
        return EXIT_USAGE;
    }
    int status = choose_format(command);
    const bool is_chart = has_word(command, "format", "chart");
    command->draws = is_chart || has_word(command, "format", "svg");
    const bool is_model = has_word(command, "format", "glb") || has_word(command, "format", "gltf");
    command->takes_all_clips = is_model || has_word(command, "format", "three") ||
                               ks_options_get(command->options, "compare");
    /* A picture and a model gather several files in their own ways. */
    const bool joins_rows = command->file_count > 1 && !command->folder && !command->only_checks &&
                            !command->draws && !is_model;
    if (status == KEEP_GOING && joins_rows)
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
            return refuse_flag(command, code, argv[optind - 1]);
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
