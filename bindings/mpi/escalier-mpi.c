/* The reduced Groebner basis of an ideal over Q, with the primes spread over MPI ranks.
 *
 * Rank 0 reads the input, hands out numbers, and lifts the images as they come. Every other rank answers a number
 * with the image that has it. A single rank does both. A proof is one call of the library, on rank 0. */
#include <escalier.h>
#include <limits.h>
#include <mpi.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "options.h"

enum { TAG = 0 };
static const uint64_t STOP = UINT64_MAX;

struct problem {
    struct options options;
    esc_context *context;
    esc_ring *ring;
    esc_ideal *ideal;
    esc_modular_images *images;
};

enum { PRIME, GENERATORS, EXPONENTS, TERMS, FIELDS };

/* An image as esc_ideal_export writes it. Each coefficient is one limb, so `sizes` need not travel. */
struct packet {
    uint64_t head[FIELDS];
    size_t *term_counts;
    uint32_t *exponents;
    int64_t *sizes;
    uint64_t *limbs;
};

static esc_error *error;

static void fail(const char *message) {
    fprintf(stderr, "escalier-mpi: %s\n", message);
    MPI_Abort(MPI_COMM_WORLD, 1);
    exit(1);
}

static void require(esc_status status) {
    if (status != ESC_OK)
        fail(esc_error_message(error));
}

/* `size` is that of an element. MPI counts bytes in an int. */
static void *allocate(uint64_t count, size_t size) {
    void *block = count < INT_MAX / size ? calloc(count + 1, size) : NULL;
    if (!block)
        fail("an array is too large to send or to hold");
    return block;
}

/* The bytes of the file, or for NULL of standard input, which only rank 0 needs to see. */
static uint8_t *share_file(const char *name, int rank, uint64_t *length) {
    uint8_t *bytes = NULL;
    if (rank == 0) {
        FILE *file = name ? fopen(name, "rb") : stdin;
        *length = 0;
        for (size_t room = 1 << 16; file && !feof(file) && !ferror(file); room *= 2) {
            uint8_t *larger = allocate(room, 1);
            if (bytes)
                memcpy(larger, bytes, *length);
            free(bytes);
            bytes = larger;
            *length += fread(bytes + *length, 1, room - *length, file);
        }
        if (!file || ferror(file)) {
            perror(name ? name : "standard input");
            fail("the input cannot be read");
        }
        fclose(file);
    }
    MPI_Bcast(length, 1, MPI_UINT64_T, 0, MPI_COMM_WORLD);
    if (rank != 0)
        bytes = allocate(*length, 1);
    MPI_Bcast(bytes, (int)*length, MPI_BYTE, 0, MPI_COMM_WORLD);
    return bytes;
}

static void set_up(struct problem *problem, int rank) {
    const struct options *options = &problem->options;
    uint64_t length, characteristic;
    uint8_t *bytes = share_file(options->file, rank, &length);
    /* Rank 0 goes first, so that bad input is reported once. */
    if (rank != 0)
        MPI_Barrier(MPI_COMM_WORLD);
    char *text, *declared, *used = NULL;
    require(esc_text_decode(bytes, length, &text, &declared, &characteristic, &error));
    const char *variables = options->variables ? options->variables : declared;
    if (!*variables)
        require(esc_text_variables(text, NULL, &used, &error));
    require(esc_context_new(&problem->context, &error));
    require(esc_context_set_threads(problem->context, options->threads, &error));
    require(esc_context_set_seed(problem->context, options->seed, &error));
    require(esc_ring_new(used ? used : variables, characteristic, options->order, &problem->ring, &error));
    require(esc_ideal_parse(problem->ring, text, problem->context, &problem->ideal, &error));
    require(esc_modular_images_new(problem->ideal, &problem->images, &error));
    if (rank == 0)
        MPI_Barrier(MPI_COMM_WORLD);
    esc_string_free(used);
    esc_string_free(declared);
    esc_string_free(text);
    free(bytes);
}

/* The first numbers stand for the primes of --primes. */
static esc_ideal *compute_image(const struct problem *problem, uint64_t number) {
    esc_ideal *image, *reduced;
    esc_ring *ring;
    if (number >= problem->options.prime_count) {
        require(esc_modular_images_compute(problem->images, number, problem->context, &image, &error));
        return image;
    }
    require(esc_ring_with_characteristic(problem->ring, problem->options.primes[number], &ring, &error));
    require(esc_ideal_to_ring(problem->ideal, ring, &reduced, &error));
    require(esc_ideal_groebner_basis(reduced, NULL, problem->context, &image, NULL, &error));
    esc_ideal_free(reduced);
    esc_ring_free(ring);
    return image;
}

static void allocate_packet(struct packet *packet) {
    packet->term_counts = allocate(packet->head[GENERATORS], sizeof(size_t));
    packet->exponents = allocate(packet->head[EXPONENTS], sizeof(uint32_t));
    packet->sizes = allocate(2 * packet->head[TERMS], sizeof(int64_t));
    packet->limbs = allocate(packet->head[TERMS], sizeof(uint64_t));
}

static void free_packet(struct packet *packet) {
    free(packet->term_counts);
    free(packet->exponents);
    free(packet->sizes);
    free(packet->limbs);
}

static void send_image(const esc_ideal *image) {
    struct packet packet;
    size_t generators, exponents, sizes, terms;
    esc_ring *ring;
    require(esc_ideal_ring(image, &ring, &error));
    require(esc_ring_characteristic(ring, &packet.head[PRIME], &error));
    esc_ring_free(ring);
    require(esc_ideal_export_lengths(image, &generators, &exponents, &sizes, &terms, &error));
    packet.head[GENERATORS] = generators;
    packet.head[EXPONENTS] = exponents;
    packet.head[TERMS] = terms;
    allocate_packet(&packet);
    require(esc_ideal_export(image, packet.term_counts, generators, packet.exponents, exponents, packet.sizes, sizes,
                             packet.limbs, terms, &error));
    MPI_Send(packet.head, FIELDS, MPI_UINT64_T, 0, TAG, MPI_COMM_WORLD);
    MPI_Send(packet.term_counts, (int)(generators * sizeof(size_t)), MPI_BYTE, 0, TAG, MPI_COMM_WORLD);
    MPI_Send(packet.exponents, (int)exponents, MPI_UINT32_T, 0, TAG, MPI_COMM_WORLD);
    MPI_Send(packet.limbs, (int)terms, MPI_UINT64_T, 0, TAG, MPI_COMM_WORLD);
    free_packet(&packet);
}

/* The next image of any rank, which is written to `source`. */
static esc_ideal *receive_image(const esc_ring *rational, int *source) {
    struct packet packet;
    MPI_Status status;
    MPI_Recv(packet.head, FIELDS, MPI_UINT64_T, MPI_ANY_SOURCE, TAG, MPI_COMM_WORLD, &status);
    *source = status.MPI_SOURCE;
    size_t generators = packet.head[GENERATORS], exponents = packet.head[EXPONENTS], terms = packet.head[TERMS];
    allocate_packet(&packet);
    MPI_Recv(packet.term_counts, (int)(generators * sizeof(size_t)), MPI_BYTE, *source, TAG, MPI_COMM_WORLD, &status);
    MPI_Recv(packet.exponents, (int)exponents, MPI_UINT32_T, *source, TAG, MPI_COMM_WORLD, &status);
    MPI_Recv(packet.limbs, (int)terms, MPI_UINT64_T, *source, TAG, MPI_COMM_WORLD, &status);
    for (size_t term = 0; term < terms; term++)
        packet.sizes[2 * term] = 1;

    esc_ring *ring;
    esc_ideal *image;
    require(esc_ring_with_characteristic(rational, packet.head[PRIME], &ring, &error));
    require(esc_ideal_import(ring, packet.term_counts, generators, packet.exponents, exponents, packet.sizes, 2 * terms,
                             packet.limbs, terms, &image, &error));
    esc_ring_free(ring);
    free_packet(&packet);
    return image;
}

static void send_number(uint64_t number, int rank) { MPI_Send(&number, 1, MPI_UINT64_T, rank, TAG, MPI_COMM_WORLD); }

static void work(const struct problem *problem) {
    for (uint64_t number;;) {
        MPI_Recv(&number, 1, MPI_UINT64_T, 0, TAG, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
        if (number == STOP)
            return;
        esc_ideal *image = compute_image(problem, number);
        send_image(image);
        esc_ideal_free(image);
    }
}

static void print_basis(const esc_ideal *basis, bool certified) {
    size_t length;
    require(esc_ideal_length(basis, &length, &error));
    for (size_t i = 0; i < length; i++) {
        esc_polynomial *element;
        char *text;
        require(esc_ideal_get(basis, i, &element, &error));
        require(esc_polynomial_to_string(element, &text, &error));
        printf("%s%s\n", text, i + 1 < length ? "," : "");
        esc_string_free(text);
        esc_polynomial_free(element);
    }
    const char *standing = certified ? "certified" : "not certified: it is checked at a random prime";
    printf("%s/* %s */\n", length == 0 ? "0\n" : "", standing);
    if (fflush(stdout) != 0)
        fail("the basis cannot be written");
}

static void coordinate(const struct problem *problem, int ranks) {
    esc_lifting *lifting;
    require(esc_lifting_new(problem->images, &lifting, &error));
    uint64_t next = 0;
    int source = 0;
    for (int rank = 1; rank < ranks; rank++)
        send_number(next++, rank);
    for (bool finished = false; !finished;) {
        esc_ideal *image = ranks > 1 ? receive_image(problem->ring, &source) : compute_image(problem, next++);
        if (ranks > 1)
            send_number(next++, source);
        require(esc_lifting_add(lifting, image, problem->context, &finished, &error));
        esc_ideal_free(image);
    }
    esc_ideal *basis;
    require(esc_lifting_basis(lifting, &basis, &error));
    print_basis(basis, false);
    esc_ideal_free(basis);
    esc_lifting_free(lifting);
    for (int busy = ranks - 1; busy > 0; busy--) {
        esc_ideal_free(receive_image(problem->ring, &source));
        send_number(STOP, source);
    }
}

/* The proofs start from the generators, so a basis that the ranks had lifted would not shorten them. */
static void prove(const struct problem *problem) {
    esc_ideal *basis;
    bool certified;
    require(esc_context_set_certify(problem->context, true, &error));
    require(esc_ideal_groebner_basis(problem->ideal, NULL, problem->context, &basis, &certified, &error));
    print_basis(basis, certified);
    esc_ideal_free(basis);
}

static void run(struct problem *problem, int rank, int ranks) {
    set_up(problem, rank);
    if (rank == 0 && problem->options.certify)
        prove(problem);
    else if (rank == 0)
        coordinate(problem, ranks);
    else if (!problem->options.certify)
        work(problem);
}

int main(int count, char **arguments) {
    int provided, rank, ranks;
    MPI_Init_thread(&count, &arguments, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    struct problem problem = {0};
    bool valid = read_options(count, arguments, &problem.options);
    if (valid && !problem.options.help)
        run(&problem, rank, ranks);
    else if (valid && rank == 0)
        fputs(USAGE, stdout);
    else if (rank == 0)
        fprintf(stderr, "escalier-mpi: %s\n%s", problem.options.complaint, USAGE);
    esc_modular_images_free(problem.images);
    esc_ideal_free(problem.ideal);
    esc_ring_free(problem.ring);
    esc_context_free(problem.context);
    MPI_Finalize();
    return valid ? 0 : 2;
}
