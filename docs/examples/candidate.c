/* A correct candidate in C: Sequential Halving, PE-KHN, and FC2FB on the race or on PE-KHN.
 *
 *     cc -O2 -o candidate candidate.c -lm
 *     refimpl conform 'fc2fb(pe-khn)' --command ./candidate
 *
 * It keeps running means where the reference divides totals. A case is flat, so strstr is parser enough.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { ARMS = 64, ENTRIES = 64, CUT_OFF = -1 };
typedef long long count;

static char line[1 << 16];
static int K, length[ARMS], events;
static double tape[ARMS][ENTRIES], sigma[ARMS];
static count pulls[ARMS];

/* ---- Reading a case ---- */

static char *value(const char *key) {
    char quoted[64];
    snprintf(quoted, sizeof quoted, "\"%s\":", key);
    char *at = strstr(line, quoted);
    return at ? at + strlen(quoted) + strspn(at + strlen(quoted), " ") : NULL;
}

static double number(const char *key) { return strtod(value(key), NULL); }

static int is(const char *key, const char *name) {
    const char *at = value(key);
    return at && !strncmp(at + 1, name, strlen(name)) && at[1 + strlen(name)] == '"';
}

/* Reads the list whose '[' is at *at, and moves past its ']'. */
static int list(char **at, double *into) {
    int n = 0;
    while (**at != ']') into[n++] = strtod(*at + 1, at);
    ++*at;
    return n;
}

static void read_case(void) {
    char *at = value("rewards");
    for (K = 0; *at != ']'; K++) {
        at = strchr(at + 1, '[');
        length[K] = list(&at, tape[K]);
        pulls[K] = 0;
    }
    if ((at = value("sigmas"))) list(&at, sigma);
}

static double pull(int arm) { return tape[arm][pulls[arm]++ % length[arm]]; }

/* ---- The trace, which is optional ---- */

static void print_pulls(void) {
    printf("\"pulls_per_arm\": [");
    for (int i = 0; i < K; i++) printf("%s%lld", i ? ", " : "", pulls[i]);
    printf("]");
}

static void note_survivors(const char *within, const char *kind, int index, const int *alive) {
    printf("%s{\"at\": \"%s%s %d\", \"survivors\": [", events++ ? ", " : "", within, kind, index);
    for (int i = 0, n = 0; i < K; i++)
        if (alive[i]) printf("%s%d", n++ ? ", " : "", i);
    printf("], ");
    print_pulls();
    printf("}");
}

static void note_stage(int r, double log_inv_delta, count limit) {
    printf("%s{\"at\": \"stage %d\", \"log_inv_delta\": %.17g, \"limit\": %lld, ", events++ ? ", " : "", r,
           log_inv_delta, limit);
    print_pulls();
    printf("}");
}

/* ---- The algorithms ---- */

static int first(const int *alive) {
    int i = 0;
    while (!alive[i]) i++;
    return i;
}

static int sh(count budget) {
    int alive[ARMS], size = K, rounds = 0;
    for (int i = 0; i < K; i++) alive[i] = 1;
    while (1 << rounds < K) rounds++;
    for (int r = 1; r <= rounds; r++) {
        double mean[ARMS] = {0};
        for (count n = 1; n <= budget / (size * rounds); n++)
            for (int i = 0; i < K; i++)
                if (alive[i]) mean[i] += (pull(i) - mean[i]) / n;
        for (int keep = (size + 1) / 2; size > keep; size--) {
            int worst = first(alive);
            for (int i = 0; i < K; i++)
                if (alive[i] && mean[i] <= mean[worst]) worst = i;
            alive[worst] = 0;
        }
        note_survivors("", "round", r, alive);
    }
    return first(alive);
}

static int pe_khn(double log_inv_delta, count limit, const char *within) {
    int alive[ARMS], size = K;
    double mean[ARMS] = {0}, n[ARMS] = {0}, target[ARMS];
    for (int i = 0; i < K; i++) alive[i] = 1;
    for (int phase = 1; size > 1; phase++) {
        double epsilon = ldexp(1, -phase), best = -INFINITY;
        double log_term = log(K) + log(phase) + log1p(phase) + log_inv_delta;
        for (int i = 0; i < K; i++) target[i] = fmax(1, ceil(2 * pow(sigma[i] / epsilon, 2) * log_term));
        for (int owed = 1; owed;) {
            owed = 0;
            for (int i = 0; i < K; i++) {
                if (!alive[i] || n[i] >= target[i]) continue;
                if (limit-- == 0) return CUT_OFF;
                n[i]++;
                mean[i] += (pull(i) - mean[i]) / n[i];
                owed = 1;
            }
        }
        for (int i = 0; i < K; i++)
            if (alive[i]) best = fmax(best, mean[i]);
        for (int i = 0; i < K; i++)
            if (alive[i] && mean[i] <= best - 2 * epsilon) alive[i] = 0, size--;
        note_survivors(within, "phase", phase, alive);
    }
    return first(alive);
}

static int race(double log_inv_delta, count limit) {
    double total[ARMS] = {0}, goal = number("slope") * log_inv_delta + number("offset");
    for (count t = 0; t < limit; t++)
        if ((total[t % K] += pull(t % K)) >= goal) return t % K;
    return CUT_OFF;
}

static int fc2fb(count B, count Q, double log_inv_delta0) {
    int R = 0;
    while (Q << (R + 1) <= B) R++;
    for (int r = 1; r <= R; r++) {
        char within[32];
        snprintf(within, sizeof within, "stage %d/", r);
        double log_inv_delta = ldexp(log_inv_delta0, R - r);
        int arm = is("base", "race") ? race(log_inv_delta, B / R) : pe_khn(log_inv_delta, B / R, within);
        note_stage(r, log_inv_delta, B / R);
        if (arm != CUT_OFF) return arm;
    }
    return CUT_OFF;
}

static int run(void) {
    if (is("algorithm", "sh")) return sh(number("budget"));
    if (is("algorithm", "pe-khn")) return pe_khn(number("log_inv_delta"), 1LL << 62, "");
    if (is("algorithm", "fc2fb")) return fc2fb(number("budget"), number("Q"), number("log_inv_delta0"));
    fprintf(stderr, "this program knows sh, pe-khn and fc2fb\n");
    exit(1);
}

int main(void) {
    while (fgets(line, sizeof line, stdin)) {
        read_case();
        events = 0;
        printf("{\"trace\": [");
        int arm = run(), stopped = arm != CUT_OFF;
        if (!stopped) {
            srand(number("seed"));
            arm = rand() % K;
        }
        printf("], \"arm\": %d, \"self_terminated\": %s, ", arm, stopped ? "true" : "false");
        print_pulls();
        printf("}\n");
        fflush(stdout);
    }
}
