//go:build unix && cgo && !nodraco

// The forked side of draco.go. It has one thread, and never returns to Go.

#include <draco/compression/decode.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <stdexcept>
#include <string>
#include <vector>

namespace {

constexpr int kSocket = 0;

struct Request {
    uint64_t memory;
    uint32_t attributes, stream;
};
struct Attribute {
    uint32_t id, component_type, width;
};
struct Reply {
    uint32_t message, vertices, triangles;
};

template <typename Bytes, typename Call>
void transfer(Call call, Bytes *data, size_t size) {
    while (size > 0) {
        ssize_t n = call(kSocket, data, std::min<size_t>(size, 1 << 30));
        if (n <= 0) _exit(0);
        data += n;
        size -= n;
    }
}

void receive(void *data, size_t size) { transfer(read, static_cast<char *>(data), size); }
void answer(const void *data, size_t size) { transfer(write, static_cast<const char *>(data), size); }

// Lets the address space grow by so much and no more. Only Linux says how large it is.
void limit_memory(uint64_t more) {
    char pages[32] = {};
    int file = open("/proc/self/statm", O_RDONLY);
    if (file < 0) return;
    rlimit limit;
    if (read(file, pages, sizeof pages - 1) > 0 && getrlimit(RLIMIT_AS, &limit) == 0) {
        limit.rlim_cur = std::min<rlim_t>(limit.rlim_max, strtoull(pages, nullptr, 10) * sysconf(_SC_PAGESIZE) + more);
        setrlimit(RLIMIT_AS, &limit);
    }
    close(file);
}

template <typename T>
void append(std::vector<char> &out, const draco::PointAttribute &from, uint32_t vertices, uint32_t width) {
    for (draco::PointIndex i(0); i < vertices; ++i) {
        T value[4];
        if (from.mapped_index(i).value() >= from.size() || !from.ConvertValue<T>(from.mapped_index(i), width, value)) {
            throw std::runtime_error("a value does not fit its accessor");
        }
        out.insert(out.end(), reinterpret_cast<char *>(value), reinterpret_cast<char *>(value + width));
    }
}

void append(std::vector<char> &out, const draco::PointCloud &cloud, Attribute wanted) {
    const draco::PointAttribute *from = cloud.GetAttributeByUniqueId(wanted.id);
    if (!from) throw std::runtime_error("it has no attribute " + std::to_string(wanted.id));
    switch (wanted.component_type) {
    case 5120: return append<int8_t>(out, *from, cloud.num_points(), wanted.width);
    case 5121: return append<uint8_t>(out, *from, cloud.num_points(), wanted.width);
    case 5122: return append<int16_t>(out, *from, cloud.num_points(), wanted.width);
    case 5123: return append<uint16_t>(out, *from, cloud.num_points(), wanted.width);
    case 5125: return append<uint32_t>(out, *from, cloud.num_points(), wanted.width);
    default: return append<float>(out, *from, cloud.num_points(), wanted.width);
    }
}

void decode(const std::vector<char> &stream, const std::vector<Attribute> &wanted) {
    draco::DecoderBuffer buffer;
    buffer.Init(stream.data(), stream.size());
    auto decoded = draco::Decoder().DecodePointCloudFromBuffer(&buffer); // a mesh is a point cloud with faces
    if (!decoded.ok()) throw std::runtime_error(decoded.status().error_msg_string());
    const draco::PointCloud &cloud = *decoded.value();
    Reply reply = {0, cloud.num_points(), 0};
    std::vector<char> out;
    if (auto *mesh = dynamic_cast<const draco::Mesh *>(&cloud)) {
        reply.triangles = mesh->num_faces();
        for (draco::FaceIndex i(0); i < reply.triangles; ++i) {
            auto *face = reinterpret_cast<const char *>(mesh->face(i).data());
            out.insert(out.end(), face, face + 3 * sizeof(uint32_t));
        }
    }
    for (Attribute a : wanted) append(out, cloud, a);
    answer(&reply, sizeof reply);
    answer(out.data(), out.size());
}

[[noreturn]] void serve() try {
    for (;;) {
        Request request;
        receive(&request, sizeof request);
        limit_memory(request.memory);
        std::vector<Attribute> wanted(request.attributes);
        std::vector<char> stream(request.stream);
        receive(wanted.data(), wanted.size() * sizeof(Attribute));
        receive(stream.data(), stream.size());
        decode(stream, wanted);
    }
} catch (const std::exception &e) {
    std::string message = dynamic_cast<const std::bad_alloc *>(&e) ? "it asks for too much memory" : e.what();
    if (message.empty()) message = "no reason is given";
    Reply reply = {static_cast<uint32_t>(message.size()), 0, 0};
    answer(&reply, sizeof reply);
    answer(message.data(), message.size());
    _exit(0);
}

// Keeps the child from holding the parent's pipes and sockets open.
void close_other_files() {
#ifdef SYS_close_range
    if (syscall(SYS_close_range, kSocket + 1, ~0u, 0) == 0) return;
#endif
    for (long file = std::min(sysconf(_SC_OPEN_MAX), 1L << 16); file > kSocket; file--) close(file);
}

}  // namespace

extern "C" int fogbow_draco_fork(int socket) {
    // Go's signal handlers must never run in the child, which has none of its threads.
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    pid_t pid = fork();
    if (pid != 0) {
        pthread_sigmask(SIG_SETMASK, &before, nullptr);
        return pid;
    }
    for (int number = 1; number < NSIG; number++) signal(number, SIG_DFL);
    sigemptyset(&all);
    pthread_sigmask(SIG_SETMASK, &all, nullptr);
    rlimit none = {0, 0};
    setrlimit(RLIMIT_CORE, &none);
    dup2(socket, kSocket);
    close_other_files();
    serve();
}
