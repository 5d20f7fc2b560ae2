import { gossipsub } from '@libp2p/gossipsub'
import { sliceTopics } from '@p2p-slicer/libp2p/topics'
import { slicerOf } from './cluster.ts'
import { until } from './until.ts'

export const bytes = text => new TextEncoder().encode(text)

/** The services for slice topics. Gossipsub would shun peers once more than ten share an IP address. */
export function topicServices (options = {}, topics = sliceTopics) {
  return { pubsub: gossipsub({ scoreParams: { IPColocationFactorWeight: 0 }, ...options }), topics: topics() }
}

/** @returns the function that gives the attributes of the nodes that have heard a text, from the lowest up */
export function listen (nodes) {
  const heard = []
  for (const node of nodes) {
    node.services.topics.onMessage(({ data }) => heard.push({ node, text: new TextDecoder().decode(data) }))
  }
  return (text) => {
    const hearers = heard.filter(message => message.text === text)
    return hearers.map(({ node }) => slicerOf(node).attribute).sort((a, b) => a - b)
  }
}

/** The indices of the slices whose topics a node is in. */
export function subscribedSlices (node) {
  return [...new Set(node.services.pubsub.getTopics().map(topic => Number(topic.split('/')[3])))]
}

/** Whether a node has stopped listening to any slice that it has left, which takes five rounds. */
export const isInOneSlice = node => subscribedSlices(node).length === 1

/** Connects a sender with its addressees for good, so that no other node has to pass its messages on. */
export async function connectDirectly (sender, addressees) {
  for (const addressee of addressees) await sender.dial(addressee.getMultiaddrs())
  const knows = ({ peerId, services }) => {
    const isSubscriber = topic => sender.services.pubsub.getSubscribers(topic).some(id => id.equals(peerId))
    return services.pubsub.getTopics().every(isSubscriber)
  }
  await until(() => addressees.every(knows))
}

/** Whether these members of one slice have become one piece of gossipsub's mesh, along which it forwards. */
export function isMeshed (members) {
  const common = `p2p-slicer/default/default/${slicerOf(members[0]).slice?.index}`
  const topicsOf = node => node.services.pubsub.getTopics()
  const shared = topic => topic.startsWith(`${common}/`) && members.every(node => topicsOf(node).includes(topic))
  return [common, ...topicsOf(members[0]).filter(shared)].every(topic => isMeshedOn(topic, members))
}

function isMeshedOn (topic, members) {
  const meshes = (a, b) => a.services.pubsub.getMeshPeers(topic).includes(b.peerId.toString())
  const reached = new Set([members[0]])
  for (const a of reached) for (const b of members) if (meshes(a, b) && meshes(b, a)) reached.add(b)
  return reached.size === members.length
}
