#include "master/simulator/cluster.hpp"

#include <fmt/format.h>
#include <smpi/smpi.h>

#include <algorithm>
#include <array>
#include <simgrid/s4u/Actor.hpp>
#include <simgrid/s4u/Engine.hpp>
#include <simgrid/s4u/Host.hpp>
#include <simgrid/s4u/Link.hpp>
#include <simgrid/s4u/NetZone.hpp>

#include "master/simulator/smpi_channel.hpp"

namespace hyperpack {
namespace {

namespace s4u = simgrid::s4u;

void configure(const Cluster& cluster) {
  for (const char* setting : {
           "network/model:CM02",  // latency and bandwidth as given, with no correction factors
           "network/crosstraffic:no",
           "surf/precision:1e-9",
           "smpi/async-small-thresh:65536",  // small messages travel at once, as in Open MPI
           "smpi/simulate-computation:no",   // SmpiChannel does, with a cheaper clock
           "smpi/iprobe:0",
           "smpi/test:0",
       }) {
    s4u::Engine::set_config(setting);
  }
  for (const char* call : {"ois", "or"}) s4u::Engine::set_config(fmt::format("smpi/{}:0:{}:0", call, cluster.overhead));
}

std::vector<s4u::Host*> build_hosts(const Cluster& cluster) {
  s4u::NetZone* zone = s4u::create_star_zone("cluster");
  std::vector<s4u::Host*> hosts;
  for (int rank = 0; rank < cluster.ranks; ++rank) {
    s4u::Host* host = hosts.emplace_back(zone->create_host(fmt::format("host{}", rank), 1e9));
    const s4u::Link* link = zone->create_split_duplex_link(fmt::format("link{}", rank), cluster.gigabits * 1e9 / 8)
                                ->set_latency(cluster.latency / 2);
    zone->add_route(host->get_netpoint(), nullptr, nullptr, nullptr, {{link, s4u::LinkInRoute::Direction::UP}});
  }
  zone->seal();
  return hosts;
}

}  // namespace

int simulate(const Cluster& cluster, const std::function<int(Channel&)>& program) {
  std::array<std::string, 2> words{"hyperpack-smpi", "--log=root.thres:warning"};
  std::array<char*, 3> argv{words[0].data(), words[1].data(), nullptr};
  int argc = words.size();
  smpi_init_options();
  const s4u::Engine engine(&argc, argv.data());
  configure(cluster);
  const auto hosts = build_hosts(cluster);

  SMPI_init();
  SMPI_app_instance_register("hyperpack", nullptr, cluster.ranks);
  int status = 0;
  for (int rank = 0; rank < cluster.ranks; ++rank) {
    const auto actor = s4u::Actor::init(std::to_string(rank), hosts[rank]);
    actor->set_property("instance_id", "hyperpack");
    actor->set_property("rank", std::to_string(rank));
    actor->start([&] {
      const int own = program(*join_simulated_job());
      status = std::max(status, own);
    });
  }
  engine.run();
  fmt::print(stderr, "note: the last rank ended after {:.3f} simulated seconds\n", s4u::Engine::get_clock());
  SMPI_finalize();
  return status;
}

}  // namespace hyperpack
