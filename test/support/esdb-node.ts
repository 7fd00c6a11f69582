import { promisify } from 'node:util';
import {
  appendRequest,
  appendResponse,
  caughtUpResponse,
  confirmationResponse,
  eventResponse,
  gossipResponse,
  GossipService,
  grpc,
  notFoundResponse,
  readRequest,
  rpcError,
  StreamsService,
} from './esdb-protocol.js';

const sizeOnDisk = ({ type, data, metadata }) => data.length + metadata.length + type.length * 2;

/** One node of an `EsdbServer`: the gRPC services, with the rules of KurrentDB's own. */
export class EsdbNode {
  host = '127.0.0.1';
  port = 0;
  /** While set, it takes calls and answers none. */
  hung = false;
  subscriptions = new Set();
  #server;

  constructor(private cluster) {}

  get isAlive() {
    return this.#server !== undefined && !this.hung;
  }

  get isLeader() {
    return this.cluster.leader === this;
  }

  /** After a stop, it starts on the port that it had. */
  async start() {
    const { tls } = this.cluster.options;
    const credentials = tls
      ? grpc.ServerCredentials.createSsl(
          tls.clientCertificate ? tls.cert : null,
          [{ cert_chain: tls.cert, private_key: tls.key }],
          tls.clientCertificate ?? false,
        )
      : grpc.ServerCredentials.createInsecure();
    const server = new grpc.Server({ 'grpc.max_receive_message_length': 17 * 1024 * 1024 });
    server.addService(StreamsService, {
      append: (call, reply) => this.#receive(call, reply),
      read: (call) => this.#read(call),
    });
    server.addService(GossipService, {
      read: (_, reply) => this.hung || reply(null, gossipResponse(this.cluster.nodes)),
    });
    this.port = await promisify(server.bindAsync.bind(server))(
      `${this.host}:${this.port}`,
      credentials,
    );
    this.#server = server;
  }

  /** As a crash does: every connection is cut. */
  stop() {
    this.#server?.forceShutdown();
    this.#server = undefined;
    this.subscriptions.clear();
  }

  deliver() {
    if (!this.hung) for (const subscription of this.subscriptions) subscription.deliver();
  }

  #refusal(call) {
    const { user } = this.cluster.options;
    const header = (name) => call.metadata.get(name)[0];
    if (user && !header('authorization'))
      return rpcError('PERMISSION_DENIED', 'Access Denied', { exception: 'access-denied' });
    if (user && header('authorization') !== `Basic ${Buffer.from(user).toString('base64')}`)
      return rpcError('UNAUTHENTICATED', 'Unauthenticated');
    if (this.isLeader || header('requires-leader') !== 'true') return undefined;
    const { leader } = this.cluster;
    if (!leader) return rpcError('UNAVAILABLE', 'Server Is Not Ready');
    return rpcError('NOT_FOUND', 'Leader info available', {
      exception: 'not-leader',
      'leader-endpoint-host': leader.host,
      'leader-endpoint-port': leader.port,
    });
  }

  #receive(call, reply) {
    const requests = [];
    call.on('data', (request) => requests.push(request));
    call.on('end', () => {
      if (this.hung || call.cancelled || requests.length === 0) return;
      const refusal = this.#refusal(call);
      if (refusal) reply(refusal);
      else void this.#append(appendRequest(requests), reply);
    });
  }

  async #append(request, reply) {
    const { cluster } = this;
    const { maxAppendSize = 1024 * 1024 } = cluster.options;
    if (request.events.reduce((sum, event) => sum + sizeOnDisk(event), 0) > maxAppendSize)
      return reply(
        rpcError('INVALID_ARGUMENT', `Maximum Append Size of ${maxAppendSize} Exceeded.`, {
          exception: 'maximum-append-size-exceeded',
          'maximum-append-size': maxAppendSize,
        }),
      );
    const fault = await cluster.onAppend(request);
    if (fault === 'fail') return reply(rpcError('UNAVAILABLE', 'Server Is Too Busy'));
    const accepted = cluster.write(request);
    if (fault === 'time out')
      return reply(rpcError('ABORTED', 'Operation timed out: Commit phase timeout.'));
    if (fault === 'no answer') return;
    if (fault === 'crash') return cluster.restart();
    reply(null, appendResponse(accepted, cluster.eventsOf(request.stream).length - 1));
  }

  #read(call) {
    if (this.hung) return;
    const refusal = this.#refusal(call);
    if (refusal) return call.emit('error', refusal);
    const request = readRequest(call.request);
    if (request.subscribes) return this.#subscribe(call, request);
    const { stream, from, backwards, count } = request;
    const events = this.cluster.eventsOf(stream);
    if (events.length === 0) return call.write(notFoundResponse(stream), () => call.end());
    const first = { start: 0, end: events.length }[from] ?? from;
    // Truncated events leave holes, which `flatMap` skips.
    const all = events.flatMap((_, number) => [number]);
    const numbers = backwards
      ? all.filter((n) => n <= first).reverse()
      : all.filter((n) => n >= first);
    const fault = this.cluster.onRead(request);
    for (const number of numbers.slice(0, fault?.after ?? count))
      call.write(eventResponse(stream, number, events[number]));
    if (!fault) call.end();
    else if (fault.then === 'fail')
      call.emit('error', rpcError('UNAVAILABLE', 'Server Is Not Ready'));
  }

  #subscribe(call, { stream, from }) {
    let next = { start: 0, end: this.cluster.eventsOf(stream).length }[from] ?? from + 1;
    const subscription = {
      call,
      deliver: () => {
        const events = this.cluster.eventsOf(stream);
        for (; next < events.length; next++)
          if (events[next]) call.write(eventResponse(stream, next, events[next]));
      },
    };
    this.subscriptions.add(subscription);
    call.on('cancelled', () => this.subscriptions.delete(subscription));
    call.write(confirmationResponse());
    subscription.deliver();
    call.write(caughtUpResponse());
  }
}
