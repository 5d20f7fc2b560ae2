/* eslint-disable */
// Release ae82703, as bundled by test/release/bundle.ts. Do not edit.
var S=class extends Map{#e;constructor(e){super(),this.#e=e}set(e,t){return this.
delete(e),this.size>=this.#e&&this.delete(this.keys().next().value),super.set(e,
t)}};var u=class extends Error{name="InvalidOptionError";constructor(e,t,n){super(`${e}\
 must be ${t}, but got ${fi(n)}`)}},R=class extends Error{name="SlicerStoppedErr\
or";constructor(){super("the slicer is not running")}},$=class extends Error{name="\
TooManySearchesError";constructor(e){super(`${e} findPeers calls are already und\
er way`)}},X=class extends Error{name="InvalidFrameError"};function f(r,e){if(!r)
throw new X(e)}function fi(r){return typeof r=="string"?JSON.stringify(r.slice(0,
200)):typeof r=="bigint"?`the bigint ${r}`:typeof r=="function"?"a function":Array.
isArray(r)?`a list of ${r.length}`:typeof r=="object"&&r!==null?"an object":String(
r)}function se(r,e,t,n){if(Number.isInteger(e)&&e>=t&&e<=n)return e;throw new u(r,`\
a whole number from ${t} to ${n}`,e)}function q(r,e,t,n){if(typeof e=="number"&&
e>=t&&e<=n)return e;throw new u(r,`a number from ${t} to ${n}`,e)}function U(r,e){
if(Number.isFinite(e))return e+0;throw new u(r,"a finite number",e)}function oe(r,e){
if(typeof e=="string"&&/^[\w.-]{1,64}$/.test(e))return e;throw new u(r,"1 to 64 \
letters, digits, dots, underscores or hyphens",e)}function Pe(r,e,t){if(t.includes(
e))return e;throw new u(r,`one of ${t.map(n=>`'${n}'`).join(", ")}`,e)}function M(r,e,t){
if(typeof e!="object"||e===null)throw new u(r,"an object",e);for(let n of Object.
keys(e))Pe(`each key of ${r}`,n,t)}function A(r){return{id:r,addresses:pi}}var pi=[];import{TypedEventEmitter as mi}from"main-event";var yi=64,Re=class extends mi{#e=new Set;#t=new WeakMap;#n=new Set;#i;onSliceChange(e){
if(typeof e!="function")throw new u("listener","a function",e);let t={listener:e,
told:void 0};return this.#e.add(t),queueMicrotask(()=>{this.#o(t)}),()=>{this.#e.
delete(t)}}addEventListener(e,t,n){t!=null&&super.addEventListener(e,this.#s(t),
n)}removeEventListener(e,t,n){super.removeEventListener(e,this.#t.get(t)??null,n)}announce(e){
let t=this.#i?.slice,n=this.#i={...e,previous:t};for(let i of this.#e)this.#o(i);
e.slice!==t&&this.running&&this.safeDispatchEvent("slice:change",{detail:n})}warn(e,t=e.
code){this.#n.has(t)||this.#n.size>=yi||(this.#n.add(t),this.#r(e))}clearWarning(e){
this.#n.delete(e)}#r(e){this.log(e),queueMicrotask(()=>{this.safeDispatchEvent("\
warning",{detail:e})})}#o(e){let t=this.#i;if(!this.running||t===void 0||e.told===
t.slice||!this.#e.has(e))return;let n={...t,previous:e.told};e.told=t.slice,this.#a(
"slice:change",()=>e.listener(n))}#s(e){let t=this.#t.get(e)??(n=>{this.running&&
this.#a(n.type,()=>typeof e=="function"?e.call(this,n):e.handleEvent(n))});return this.#t.
set(e,t),t}#a(e,t){let n=i=>{let s={code:"listener-failed",message:`a '${e}' lis\
tener failed: ${ae(i)}`,cause:i};e==="warning"?this.log(s):this.#r(s)};try{Promise.
resolve(t()).catch(n)}catch(i){n(i)}}};function ae(r){return r instanceof Error?
r.message:typeof r=="string"?r:"no reason given"}var gi=256,de=class extends Re{#e=new Set;get slice(){return this.machine.slice}get slices(){
return this.machine.settings.partition.slices}get rank(){return this.machine.rank}get confidence(){
return this.running?this.machine.confidence:0}get attribute(){return this.machine.
key.attribute}get networkSize(){return this.machine.protocol.estimate?.size}get fallback(){
return this.machine.protocol.fallback??!1}get stats(){let{ticks:e,counters:t,membership:{
view:n,links:i}}=this.machine;return{rounds:e,...t,...this.traffic,view:n.entries.
length,links:i?.all.length??0}}setAttribute(e){this.machine.setAttribute(U("attr\
ibute",e))}quantile(e){return q("p",e,0,1),this.machine.protocol.quantile?.(e)}async whenSettled(e={}){
M("the options",e,["confidence","signal"]);let t=q("confidence",e.confidence??.95,
0,1);return this.#t(e.signal,()=>this.running&&(this.confidence>=t||this.machine.
settled)?this.slice:void 0)}async findPeers(e){M("the options",e,["slice","count",
"signal"]);let t=this.machine.settings.partition.find(e.slice),n=se("count",e.count,
0,gi);if(e.signal?.throwIfAborted(),!this.running)throw new R;let i,s=this.machine.
finder.start(t,Math.min(n,this.machine.othersIn(t)),o=>{i=o.flatMap(a=>{let d=this.
present(a);return d===void 0?[]:[{...d,attribute:a.attribute,slice:t}]})});try{return await this.#t(
e.signal,()=>i)}finally{s()}}publish(){let{slice:e,rank:t,confidence:n}=this;this.
running&&e!==void 0&&t!==void 0&&this.announce({slice:e,rank:t,confidence:n});for(let i of this.#e)
i.poll()}failWaits(){for(let e of this.#e)e.fail(new R)}#t(e,t){return e?.throwIfAborted(),
new Promise((n,i)=>{let s=e&&AbortSignal.any([e]),o=()=>{d.fail(s?.reason)},a=()=>{
this.#e.delete(d),s?.removeEventListener("abort",o)},d={poll:()=>{let c=t();c!==
void 0&&(a(),n(c))},fail:c=>{a(),i(c)}};s?.addEventListener("abort",o),this.#e.add(
d),d.poll()})}};var bi={shuffle:4,riffle:4,upd:4,swap:6,find:64},Si=256,wi=1024,Ie=class{#e=new Map;spend(e,t){
let n=this.#e.get(e);if(n===void 0){if(this.#e.size>=wi)return"over";this.#e.set(
e,n={})}let i=n[t]=(n[t]??0)+1;return i<=bi[t]?"within":i<=Si?"over":"flood"}renew(){
this.#e.clear()}};function k(r,e){return Math.sign(r.attribute-e.attribute)||r.tie-e.tie}function G(r){
return r=Math.imul(r^r>>>16,2246822507),r=Math.imul(r^r>>>13,3266489909),(r^r>>>
16)>>>0}function g(r){let e=2166136261;for(let t=0;t<r.length;t++)e=Math.imul(e^
r.charCodeAt(t),16777619);return G(e)}function I(r,e){return r[Math.floor(e()*r.length)]}function F(r,e,t){let n=Math.
min(e,r.length);for(let i=0;i<n;i++){let s=i+Math.floor(t()*(r.length-i)),o=r[s];
r[s]=r[i],r[i]=o}return r.slice(0,n)}function N(r){return 1+Math.floor(r()*1073741823)}var vi=128,Ei=12,xi=100,Te=16,jt=48,wt=-1e6,vt=0,B=1,Yt=2,L=3,Oe=class{home=-1;#e;#t;#n;#i;#r;constructor(e){
this.#e=e,this.#t=Math.min(e.settings.partition.slices.length,xi),this.#n=Math.min(
Ei,Math.max(2,Math.floor(vi/this.#t)));let t=Te+this.#t*this.#n;this.#i=new Array(
t),this.#r=new Int32Array(L*t).fill(wt)}add(e,t){if(e.rank===0||e.addresses.length===
0||t>jt)return;let n=this.#e.settings.partition.indexAt(e.rank),i=n===this.home?
0:this.#o(n),s=i+(n===this.home?Te:this.#n),o=this.#e.round-t,a=this.#r,d=L*i;for(let c=d;c<
L*s;c+=L){if(a[c+vt]===(e.tie|0)){d=c;break}a[c+B]<a[d+B]&&(d=c)}a[d+B]>o||(this.#i[d/
L]=e,a[d+vt]=e.tie|0,a[d+B]=o,a[d+Yt]=n)}remove(e){let t=g(e)|0;for(let n=0;n<this.#r.
length;n+=L)this.#r[n+vt]===t&&(this.#r[n+B]=wt)}clear(){this.#r.fill(wt)}members(e){
let t=this.#o(e),n=e===this.home?this.#s(0,Te,e):[];return this.#s(t,t+this.#n,e,
n)}everyone(){return this.#s(0,this.#i.length)}fellowFor(e,t){if(t===0)return[];
let n=I(this.members(this.#e.settings.partition.indexAt(t)),this.#e.random);return n===
void 0||n.peer.id===e?[]:[n]}#o(e){return Te+this.#n*Math.floor(e*this.#t/this.#e.
settings.partition.slices.length)}#s(e,t,n,i=[]){for(let s=e;s<t;s++){let o=this.#e.
round-this.#r[L*s+B];o<=jt&&(n===void 0||n===this.#r[L*s+Yt])&&i.push({peer:this.#i[s],
age:o})}return i}};var ki=4,Ai=4,Mi=1024,Zt=4,Pi=3,Ri=10,_e=class{#e;#t;#n;#i=new Map;#r=new Set;#o=new Map;#s=[];#a=[];#d=0;constructor(e,t,n){
this.#t=e,this.#e=t,this.#n=n}get found(){return[...this.#s,...this.#a].slice(0,
this.#n)}get done(){return this.#s.length>=this.#n||this.#d>=Ri||this.#o.size===
0&&!this.#l()}consider(e){let{settings:t,random:n}=this.#t;for(let{peer:i,age:s}of e){
if(this.#r.has(i.id)||i.addresses.length===0||!this.#t.admits(i.id))continue;let o=this.#t.
rankOf(i),a=o>0&&t.partition.at(o)===this.#e,d=(a?0:Zt)+(i.reached?0:1)+n()+Math.
min(s/64,1),c=this.#i.get(i.id);(c===void 0?this.#i.size<Mi:a&&c.order>=Zt)&&this.#i.
set(i.id,{peer:i,order:d})}}advance(){for(;this.#l()&&this.#c(Pi)<ki;){let e;for(let i of this.#i.
values())(e===void 0||i.order<e.order)&&(e=i);if(e===void 0||this.#s.length+this.#c(
1)>=this.#n)return;let t=N(this.#t.random);this.#i.delete(e.peer.id),this.#r.add(
e.peer.id),this.#o.set(e.peer.id,{id:t,sentAt:this.#d});let n=this.#e.index;this.#t.
send(e.peer,{channel:"find",reply:!1,id:t,slice:n,borderline:!1,sender:void 0,entries:[]})}}receive(e,{
id:t,slice:n,borderline:i,sender:s,entries:o}){return this.#o.get(e)?.id!==t?!1:
(this.#o.delete(e),n===this.#e.index&&s!==void 0&&s.addresses.length>0&&(i?this.#a:
this.#s).push(s),this.consider(o),!0)}unreachable(e){this.#o.delete(e)}tick(){this.#d++}#c(e){
return[...this.#o.values()].filter(({sentAt:t})=>this.#d-t<e).length}#l(){return this.#i.
size>0&&this.#r.size<Ai*Math.max(this.#n,10)}};var Ii=3,Qt=1024,Ti=12,Jt=3,Ce=class{#e;#t;#n=[];constructor(e,t){this.#e=e,this.#t=
t}get searching(){return this.#n.length>0}start(e,t,n){if(this.#n.length>=Qt)throw new $(
Qt);let i={search:new _e(this.#e,e,t),finish:n,begun:!1};return this.#n.push(i),
this.#r(),()=>{this.#n=this.#n.filter(s=>s!==i)}}tick(){for(let{search:e}of this.#n)
e.tick();this.#r()}receive(e,t){t.reply?this.#n.some(({search:n})=>n.receive(e,t))?
(t.sender!==void 0&&this.#t.directory.add(t.sender,0),this.#r()):this.#e.counters.
refused++:this.#i(e,t)}unreachable(e){for(let{search:t}of this.#n)t.unreachable(
e);this.#r()}#i(e,{id:t,slice:n}){let{directory:i,view:s}=this.#t,{random:o,settings:a,
borderline:d}=this.#e;if(n<0||n>=a.partition.slices.length){this.#e.counters.refused++;
return}let c=F(i.members(n),Ti,o);c.length<Jt&&c.push(...s.sample(Jt-c.length));
let l=this.#e.describe();this.#e.send(A(e),{channel:"find",reply:!0,id:t,slice:i.
home,borderline:d,sender:l,entries:c})}#r(){for(let e=0;e<Math.min(Ii,this.#n.length);e++){
let t=this.#n[e],{search:n}=t;t.begun||(t.begun=!0,n.consider(this.#t.directory.
everyone()),n.consider(this.#t.view.sample(1/0))),n.done?(this.#n.splice(e--,1),
t.finish(n.found)):n.advance()}}};var Oi=8,_i=16,Ci=3,Di=8,en=12,Ni=100,Li=1e4,Hi=2,De=class{#e;#t;#n=new S(Oi);#i=[];#r=0;#o=-1/0;#s=1;constructor(e,t){
this.#e=e,this.#t=F([...t],t.length,e.random)}introduce(e){this.#i.some(({id:t})=>t===
e.id)||this.#i.push(e)>_i&&this.#i.shift()}lose(e){e.addresses.length>0&&!this.#n.
has(e.id)&&this.#n.set(e.id,{peer:e,since:this.#e.round})}forget(e){let t=this.#n.
get(e);return t===void 0?!1:(this.#n.delete(e),this.#o=Math.min(this.#o,this.#e.
round-en+2),this.#e.round-t.since>Ni)}plan(e,t){let{round:n,random:i}=this.#e;e||
(this.#s=1);let s=n-this.#o>=(e?this.#s:en);if(!s&&this.#i.length===0)return;let o={
peers:this.#i.splice(0,1),seeds:[]};if(!s)return o;let a=this.#o===-1/0;if(this.#o=
n,e&&(this.#s=Math.min(2*this.#s,Di)),this.#t.length>0&&(e||i()*t<Hi))for(let d=a?
Math.min(Ci,this.#t.length):1;d>0;d--)o.seeds.push(this.#t[this.#r++%this.#t.length]);
for(let[d,c]of this.#n){if(!e&&n-c.since>Li){this.#n.delete(d);continue}this.#n.
set(d,c),o.peers.push(c.peer);break}return o}};function z(r,e){return typeof r=="string"&&r.length<=e&&/^[\x20-\x7e]+$/.test(r)}var le=4,Ui=28,Fi=300,tn=3,Wi=16,Ne=class{all=[];held=0;#e;#t=new Map;#n;#i=0;constructor(e){
this.#e=e}get next(){return this.all[0]?.peer}get(e){return this.#t.get(e)}hold(e){
this.remove(e.id),this.held>=le&&(this.all.filter(({role:t})=>t===1).reduce((t,n)=>n.
since<t.since?n:t).role=0,this.held--),this.all.unshift(this.#r(e,1)),this.held++}servedAsSeed(){
this.#i=this.#e.round+Fi}observe(e,t){let n=this.get(e.id);if(n===void 0){let i=this.#e.
round<this.#i?le:Ui;t===1&&this.all.length-this.held<i&&this.all.push(this.#r(e,
2))}else t===0||t===2&&n.role===2?this.remove(e.id):(n.misses=0,n.heardAt=this.#e.
round,e.addresses.length>0&&(n.peer=e))}state(e,t){let n=this.get(e);return n===
void 0?0:(n.role===0?this.remove(e):t&&(this.all.splice(this.all.indexOf(n),1),this.
all.push(n)),n.role)}missed(e){let t=this.get(e);if(t===void 0)return;let n=this.#e.
round-t.heardAt;++t.misses>=(n>Wi?tn-1:tn)&&n>this.#e.patience&&(this.#n=t)}takeSilent(){
let e=this.#n;return this.#n=void 0,e?.misses?e:void 0}remove(e){let t=this.get(
e);t!==void 0&&(t.role===1&&this.held--,this.#t.delete(e),this.all.splice(this.all.
indexOf(t),1))}#r(e,t){let{round:n}=this.#e,i={id:e.id,peer:e,role:t,misses:0,heardAt:n,
since:n};return this.#t.set(e.id,i),i}};var Ki=3,nn=12,rn=100,$i=2,Xi=1.5,qi=500,Le=class{#e;#t;#n=rn;#i=0;#r;constructor(e,t){
this.#e=e,this.#t=t,this.#r=.25+e.random()}get hurried(){return this.#n<nn}rewire(){
this.#n=$i}take(){let{round:e,random:t,settings:n}=this.#e,i=le-this.#t.held;return e===
1?i:this.#t.all.length<Ki||i>le/2?(this.#i=e,1):(e-this.#i)*Math.min(1,n.period/
qi)<this.#r*Math.min(this.#n,i>0?nn:1/0)?0:(this.#i=e,this.#r=.75+t()/2,this.#n=
Math.min(this.#n*Xi,rn),1)}};var Gi=16,Bi=2,zi=4,sn=4,Vi=5500,ji=60,Yi=64,He=class{#e;#t;#n;#i;#r;#o=new S(Yi);#s=[];#a=0;standIn;seeded=!1;constructor(e,t){
this.#e=e,this.#t=t,this.#n=Math.min(t.view.capacity>>1,t.links===void 0?16:zi),
this.#i=Math.max(2,Vi/e.settings.period),this.#r=t.links&&new Le(e,t.links)}expire(){
let{round:e,counters:t}=this.#e;for(;this.#s.length>0&&e-this.#s[0].sentAt>this.#i;){
let{peer:i,purpose:s}=this.#s[0];t.failures++,s==="shuffle"&&this.#t.links!==void 0?
this.#s.shift():this.unreachable(i.id)}let n=this.#t.links?.takeSilent();n!==void 0&&
this.unreachable(n.id)}tick(){let{view:e,links:t}=this.#t;if(t!==void 0&&this.#r!==
void 0){this.#d(t,this.#r);return}if(e.expire(),this.#h("shuffle")>=Bi)return;let n=e.
oldest(({peer:i})=>!this.#u(i.id));n!==void 0&&this.#c(n.peer,"shuffle")&&e.entries.
length>this.#n&&e.remove(n)}contact(e,t){this.#e.admits(e.id)&&this.#t.links?.get(
e.id)===void 0&&this.#c(e,t)}rewire(){this.#r?.rewire()}receive(e){let{view:t,links:n,
directory:i}=this.#t,{sender:s}=e,o=e.entries.filter(({peer:d})=>d.id!==s.id&&this.#e.
admits(d.id)).slice(0,this.#n),a;if(e.reply){let d=this.#s.find(({peer:l,id:h})=>l.
id===s.id&&h===e.id);if(d===void 0)return;this.#s=this.#s.filter(l=>l!==d),a=d.given,
this.seeded||=d.purpose==="join"&&t.entries.length===0,d.purpose!=="shuffle"&&e.
link===0&&(this.standIn=d.peer),d.purpose==="shuffle"||d.purpose==="join"?n?.observe(
s,e.link):e.link!==0?n?.hold(s.addresses.length>0?s:d.peer):n!==void 0&&this.#f(
s.id),(d.purpose==="join"?o.length<this.#n-1||o.length===0:n!==void 0||!t.full)&&
o.length<t.capacity>>1&&o.push({peer:s,age:0})}else e.link===0&&e.entries.length===
0&&n?.get(s.id)===void 0&&n?.servedAsSeed(),n?.observe(s,e.link),t.expire(),a=t.
sample(this.#n,s.tie),this.#l(A(s.id),e.id,!0,a,n?.state(s.id,!1)??0,s.rank),o.push(
{peer:s,age:0});t.merge(s,o,a),i.add(s,0);for(let{peer:d,age:c}of o)i.add(d,c);for(let{
peer:d,age:c}of e.fellows)this.#e.admits(d.id)&&i.add(d,c);return o}unreachable(e){
let{view:t,links:n,contacts:i}=this.#t,s=n?.get(e),o=this.#s.find(({peer:d})=>d.
id===e),a=s?.peer??o?.peer??t.get(e)?.peer;a!==void 0&&(s?.role===1||a.reached!==
!1)&&i.lose(a),this.drop(e)}drop(e){this.standIn?.id===e&&(this.standIn=void 0),
this.#s=this.#s.filter(({peer:t})=>t.id!==e),this.#t.links?.remove(e),this.#t.view.
remove(this.#t.view.get(e)),this.#t.directory.remove(e),this.#f(e)}resume(){this.#s=
[];let{view:e,links:t,contacts:n,directory:i}=this.#t;for(let{peer:s}of[...e.entries,
...t?.all??[]])n.lose(s);e.entries=[],i.clear()}#d(e,t){let{round:n,random:i,key:s}=this.#e;
for(let o=this.#h("link")>0?0:t.take();o>0;o--){let a=this.#t.view.oldest(({peer:{
id:d}})=>e.get(d)===void 0&&!this.#u(d)&&(this.#o.get(d)??0)<=n);a!==void 0&&this.#c(
a.peer,"link")&&this.#t.view.remove(a)}if(n>=this.#a){this.#t.view.expire();let o=I(
e.all,i);o!==void 0&&this.#c(o.peer,"shuffle"),this.#a=n+(t.hurried?1:sn-(n+s.tie)%
sn)}}#c(e,t){if(this.#s.length>=Gi||this.#u(e.id))return!1;let{random:n,round:i}=this.#e,
{view:s,links:o}=this.#t,a=N(n),d=s.sample(o===void 0?this.#n-1:this.#n,e.tie);return this.#s.
push({peer:e,id:a,given:d,sentAt:i,purpose:t}),this.#l(e,a,!1,d,o===void 0?0:t===
"link"||t==="probe"?1:o.state(e.id,!1),e.rank??0),!0}#l(e,t,n,i,s,o){let a=this.#t.
directory.fellowFor(e.id,o);this.#e.send(e,{channel:"shuffle",reply:n,id:t,link:s,
sender:this.#e.describe(),entries:i,fellows:a})}#h(e){return this.#s.filter(t=>t.
purpose===e).length}#u(e){return this.#s.some(({peer:t})=>t.id===e)}#f(e){this.#o.
set(e,this.#e.round+ji)}};var Zi=64;function on(r,e,t){return{peer:r,saidAt:e,tie:r.tie|0,source:t|0,reached:r.
reached}}var Fe=class{entries=[];capacity;#e;#t;constructor(e){this.#e=e,this.capacity=
e.settings.viewSize,this.#t=Math.max(Zi,2*this.capacity)}get full(){return this.
entries.length>=this.capacity}expire(){let e=this.#e.round-this.#t;this.entries.
some(({saidAt:t})=>t<e)&&(this.entries=this.entries.filter(({saidAt:t})=>t>=e))}get(e,t=g(
e)){for(let n of this.entries)if(n.tie===(t|0)&&n.peer.id===e)return n}remove(e){
e!==void 0&&this.entries.splice(this.entries.indexOf(e),1)}sample(e,t){let{round:n,
random:i}=this.#e,s=this.entries.filter(({tie:o})=>t===void 0||o!==(t|0));return F(
s,e,i).map(({peer:o,saidAt:a})=>({peer:o,age:n-a}))}oldest(e){let t;for(let n of this.
entries)(t===void 0||n.saidAt<t.saidAt)&&e(n)&&(t=n);return t}merge(e,t,n){let i=e.
tie|0,s=0;for(let a of this.entries)a.source===i&&s++;let o=0;for(let{peer:a,age:d}of t){
if(a.addresses.length===0||d>this.#t)continue;let c=this.#e.round-d,l=this.get(a.
id,a.tie);if(l!==void 0&&l.saidAt>c)continue;let h=l;if(l?.source!==i&&s>=this.capacity>>
1){if(l!==void 0)continue;h=this.oldest(m=>m.source===i)}else if(l===void 0&&this.
full){for(h=this.#i(a);h===void 0&&o<n.length;)h=this.#n(n[o++].peer);h??=this.oldest(
()=>!0)}h?.source!==i&&s++;let w=on(a,c,i);h===void 0?this.entries.push(w):Object.
assign(h,w)}}#n(e){return this.entries.find(t=>t.peer===e)}#i(e){let t=e.reached?
0:1;for(let{reached:n}of this.entries)n||t++;return t>Math.max(1,this.capacity>>
2)?this.oldest(({reached:n})=>!n):void 0}};var V=class{count=0;#e=new Array(64).fill(0);add(e){let t=e>>>5&63,n=1<<(e&31);return(this.#e[t]&
n)!==0?!1:(this.#e[t]|=n,this.count++,!0)}};function Et(r,e){return k(r,e)*(r.rank-e.rank)<0}function an(r,e,t){let n=+(k(r,
e)<0),i=+(r.rank<e.rank);for(let s of t)n+=+(k(s,e)<0)-+(k(s,r)<0),i+=+(s.rank<e.
rank)-+(s.rank<r.rank);return-n*i}var Qi=4,Ji=8,er=32,tr=20,$e=class{estimate;value;#e;#t;#n=new V;#i=new S(er);#r=new Map;#o;#s=!1;#a=0;constructor(e,t){
this.#e=e,this.#t=t,this.value=1-e.random()}tick(){let e=this.#o;e!==void 0&&this.#e.
round-e.sentAt>=this.#e.patience-1&&this.#h(e),this.viewReady(),this.#s=!0,this.#b()}sampled(e){
for(let{peer:t}of e)this.#n.add(t.tie);this.estimate===void 0&&this.#b()}viewReady(){
if(!this.#s||this.#o!==void 0)return;this.#s=!1;let e=this.#c();e!==void 0&&this.#l(
e,!0)}receive(e,t){t.channel==="swap"&&(t.reply?this.#f(e,t):this.#u(e,t))}unreachable(e){
this.#o?.peer.id===e&&this.#o.repeats===0&&this.#p()}get#d(){let{attribute:e,tie:t}=this.#e.
key;return{attribute:e,tie:t,rank:this.value}}#c(){let e=this.#d,t=this.#t.entries.
map(({peer:o})=>o).filter(({rank:o})=>o>0),n=t.filter(o=>Et(e,o));if(this.#e.settings.
algorithm==="jk")return I(n,this.#e.random);let i,s=-1/0;for(let o of n){let a=an(
e,o,t);a>s&&([i,s]=[o,a])}return i}#l(e,t){let n=this.#y(!1,N(this.#e.random),0);
this.#o={peer:e,message:n,mayRetry:t,sentAt:this.#e.round,repeats:0},this.#e.send(
e,n)}#h(e){if(e.repeats++<Qi){e.sentAt=this.#e.round,this.#e.send(e.peer,e.message);
return}this.#e.counters.failures++,this.#g(1-this.#e.random()),this.#p()}#u(e,t){
let n=`${t.id} ${e}`,i={attribute:t.attribute,tie:g(e),rank:t.value},s=this.#i.get(
n);if(s===void 0){let o=Et(this.#d,i);if(o&&this.#o!==void 0){if(k(i,this.#e.key)<
0&&this.#r.size<Ji||this.#r.has(e)){this.#r.set(e,t);return}s=this.#y(!0,t.id,2)}else
s=this.#y(!0,t.id,o?1:0),this.#m(e,t.attribute,o?this.value:t.value),o&&this.#g(
t.value);this.#i.set(n,s)}this.#e.send(A(e),s)}#f(e,t){let n=this.#o;if(n?.peer.
id!==e||n.message.id!==t.id){this.#e.counters.refused++;return}this.#e.counters.
exchanges++,this.#m(e,t.attribute,t.outcome===1?this.value:t.value),t.outcome===
1&&this.#g(t.value),this.#p(),t.outcome===2&&n.mayRetry&&this.#l(n.peer,!1)}#p(){
this.#o=void 0;for(let[e,t]of this.#r)this.#u(e,t);this.#r.clear()}#m(e,t,n){let i=this.#t.
get(e);i!==void 0&&(i.peer={...i.peer,attribute:t,rank:n})}#g(e){this.value=e,this.#a=
this.#e.round,this.#b()}#y(e,t,n){return{channel:"swap",reply:e,id:t,attribute:this.#e.
key.attribute,value:this.value,outcome:n}}#b(){if(this.#n.count===0)return;let e=this.#e.
round-this.#a,t=(this.value*(1-this.value)+1/(this.#n.count+1))/(this.#n.count+1),
n=1/(3+e*this.#t.entries.length)**2;this.estimate={rank:this.value,deviation:Math.
sqrt(t+n),noise:0,size:void 0,settled:e>=tr}}};var cn=1e4,ln=1e-9,xt=1e-6,he=class{slices;fingerprint;#e;constructor(e){let t=nr(
e),n=0,i=0;this.slices=Object.freeze(t.map(({name:s,share:o},a)=>{n+=o;let d=a===
t.length-1?1:Number(n.toFixed(12)),c=Object.freeze({index:a,name:s??`slice-${a}`,
lower:i,upper:d});return i=d,c})),ir(this.slices),this.#e=this.slices.map(({upper:s})=>s+
ln),this.fingerprint=g(this.slices.map(({upper:s})=>Math.round(s*1e9)).join())}at(e){
return this.slices[this.indexAt(e)]}indexAt(e){let t=0;for(let n=this.#e.length-
1;t<n;){let i=t+n>>1;e<=this.#e[i]?n=i:t=i+1}return t}margin(e){let{lower:t,upper:n}=this.
at(e);return Math.min(t===0?1/0:e-t,n===1?1/0:Math.abs(n-e))}find(e){let t=this.
slices.length-1,n=e==="top"?this.slices[t]:this.slices.find(({index:i,name:s})=>e===
i||e===s);if(n===void 0)throw new u("slice",`an index from 0 to ${t}, a slice's \
name or 'top'`,e);return n}};function ue(r,e){return(Math.floor((r+ln)*e)+.5)/e}
function nr(r){let e=Array.isArray(r)?r.length:r;if(typeof e!="number"||!Number.
isInteger(e)||e<1||e>cn)throw new u("slices",`a whole number from 1 to ${cn}, or\
 a list of as many { name, share }`,r);if(typeof r=="number")return Array.from({
length:e},()=>({share:1/e}));let t=0;for(let n=0;n<e;n++){let i=r[n]?.share;if(typeof i!=
"number"||!(i>xt&&i<=1))throw new u(`slices[${n}].share`,`a number above ${xt} a\
nd at most 1`,i);t+=i}if(Math.abs(t-1)>xt)throw new u("the sum of the shares in \
slices","1",Number(t.toFixed(9)));return r.map(({name:n,share:i})=>({name:n,share:i/
t}))}function ir(r){let e=new Set;for(let{name:t,index:n}of r){let i=`slices[${n}\
].name`;if(typeof t!="string"||t==="")throw new u(i,"a string that is not empty",
t);if(e.has(t))throw new u(i,"unique among the slices",t);if(t==="top"&&n<r.length-
1)throw new u(i,"another name, as 'top' means the highest slice",t);e.add(t)}}var rr=10,sr=512,or=4e3,ar=.1,Xe=class{estimate;#e;#t;#n;#i=new Set;#r;constructor(e,t,n){
this.#e=e,this.#t=t,this.#n=n,this.#r=n()}tick(){let{round:e,random:t,settings:n,
key:i,counters:s}=this.#e;e%rr===0&&this.#i.clear();let o,a=1/0;for(let{peer:d}of this.#t.
entries){let c=d.rank===0?1/0:n.partition.margin(d.rank);(o===void 0||c<a)&&([o,
a]=[d,c])}for(let d of[o,I(this.#t.entries,t)?.peer])d!==void 0&&(s.exchanges++,
this.#e.send(d,{channel:"upd",attribute:i.attribute}))}sampled(e){for(let{peer:t}of e)
this.#o(t);this.#s()}receive(e,t){t.channel!=="upd"||this.#i.has(e)||this.#i.size>=
sr||(this.#i.add(e),this.#o({attribute:t.attribute,tie:g(e)}),this.#s())}keyChanged(e){
let{entries:t}=this.#t;t.filter(({peer:i})=>k(i,e)*k(i,this.#e.key)<0).length>ar*
t.length&&this.resume()}resume(){this.#r=this.#n(),this.estimate=void 0}#o(e){this.#r.
add(e.tie,k(e,this.#e.key)<0,this.#e.round)}#s(){let{count:e,below:t,full:n}=this.#r;
if(e===0)return;let i=Math.max(t,.5)/e,s=(t+1)/(e+2),o=Math.sqrt(s*(1-s)/e);this.
estimate={rank:i,deviation:o,noise:o/2,size:void 0,settled:n||e>=or}}};var qe=class{count=0;below=0;#e;#t;#n=0;constructor(e){this.#e=e,this.#t=e===1/0?
void 0:new Uint8Array(Math.ceil(e/8))}get full(){return this.count===this.#e}add(e,t){
if(this.full||this.count++,t&&this.below++,this.#t===void 0)return;let n=this.#n>>
3,i=1<<(this.#n&7);(this.#t[n]&i)!==0&&this.below--,this.#t[n]=t?this.#t[n]|i:this.#t[n]&
~i,this.#n=(this.#n+1)%this.#e}};var j=20,Ge=18,hn=4*Ge,dr=12,cr=100,lr=16,Be=class{number=0;age=0;requests=0;#e=hn;#t=0;#n=0;#i;tick(e){
this.age++,this.#t+=e,this.#e=Math.min(this.#e+e,hn)}get over(){return this.age>=
j}get stretched(){return this.requests<j-2&&this.age<2*j}get mayRestart(){return this.#e>=
Ge}follows(e,t){let n=this.#t-this.#n,i=(this.#i?.get(e)??0)>this.#t;return t&&n<
dr&&(this.#i??=new S(lr)).set(e,this.#t+cr),this.mayRestart&&!(i&&n<Ge)}lead(e){
let t=e-this.number|0;return t===-2147483648?e-this.number:t}restart(e){e!==this.
number&&(this.#e-=Ge),this.number=e>>>0,this.#n=this.#t,this.age=this.requests=0}};var T=[1,2,3,7],v=256,p=v,O=p+1,_=O+32,E=T.reduce((r,e,t)=>[...r,r[t]+1+2*e],[_]),
hr=Array.from({length:E[T.length]},()=>.5).fill(0);function fe(){return hr.slice()}function un(r,{attribute:e,tie:t}){for(let n=0;n<v;n+=2)r[n]=e,r[n+1]=t;r[p]=1}var H={
a:[],b:[],gap:0},b=new Float64Array(2*v),kt=new Int32Array(256);function At(r,e){
return pn(r,e),H.gap}function fn(r,e,t,n,i){pn(r,e);let s=t|0;for(let o=0;o<128;o++){
(o&31)===0&&(s^=s<<13,s^=s>>>17,s^=s<<5);let a=kt[2*o+(s>>>(o&31)&1^n)];i[2*o]=b[a],
i[2*o+1]=b[a+1]}}function pn(r,e){if(H.a===r&&H.b===e||H.a===e&&H.b===r)return;let t=v;
for(let d=0;d<t;d++)b[d]=r[d],b[t+d]=e[d];let n=0,i=t,s=t-2,o=2*t-2,a=0;for(let d=0;d<
t>>1;d++){let c=+(b[i]<b[n]);b[i]===b[n]&&(c=+(b[i+1]+(i-t-n)/1024<b[n+1])),kt[d]=
n+(i-n&-c),i+=c<<1,n+=2-(c<<1),c=+(b[o]>b[s]),b[o]===b[s]&&(c=+(b[o+1]+(o-t-s)/1024>
b[s+1])),kt[t-1-d]=s+(o-s&-c),o-=c<<1,s-=2-(c<<1);let l=i-t-n>>1,h=o-t-s>>1;a=a+
Math.imul(l,l)+Math.imul(h,h)|0}H.a=r,H.b=e,H.gap=Math.max(0,a/t-1.5)/128**2}function C(r,e,t,n){
return r[e]<t[n]||r[e]===t[n]&&r[e+1]<t[n+1]}function pe(r,e,t,n){let i=0,s=e;for(;i<
s;){let o=i+s>>1,a=r[2*o];a<t||a===t&&r[2*o+1]<n?i=o+1:s=o}return i}function Mt(r,e,t){
let n=pe(r,128,e,t);return(n<128&&r[2*n+1]===t?(n+pe(r,128,e,t+1))/2:n)/128}function Pt(r,e){
return Math.max(0,Math.ceil(r*e-1e-9)-1)}var Rt=320,ze=class{keys;quiet=0;constructor({attribute:e,tie:t}){this.keys=[e,t]}add(e){
let{keys:t}=this;if(t===void 0)return;let n=[],i=0;for(let s=0;s<v;s+=2)if(!(s>0&&
!C(e,s-2,e,s))){for(;i<t.length&&C(t,i,e,s);i+=2)n.push(t[i],t[i+1]);(i===t.length||
C(e,s,t,i))&&n.push(e[s],e[s+1])}if(n.length===i){this.quiet++;return}this.quiet=
0,this.keys=n.length+t.length-i>2*Rt?void 0:n.concat(t.slice(i))}};var je=class{sampled;#e=[];add(e,t,n){e!==0&&(this.#e=[{count:e,below:t,expected:n*
e},...this.#e.slice(0,7)],this.#t())}#t(){let e=It(this.#e),t=Math.sign(e.below-
e.expected),n=({below:l,expected:h})=>t*(l-h),i=this.#e.reduce((l,h)=>n(h)>n(l)?
h:l),s=It(this.#e.filter(l=>l!==i)),o=this.sampled===void 0?3.8:1.5,a=(s.below+s.
expected)/2,c=s.count>0&&n(s)/s.count>.005+o*Math.sqrt(Ve(a,s.count))?this.#n():
void 0;this.sampled=c&&{value:c.below/c.count,variance:Ve(c.below,c.count)}}#n(){
let e=this.#e[0];for(let t of this.#e.slice(1)){if((t.below/t.count-e.below/e.count)**
2>3.8**2*(Ve(t.below,t.count)+Ve(e.below,e.count)))break;e=It([e,t])}return e}};
function It(r){let e={count:0,below:0,expected:0};for(let t of r)e.count+=t.count,
e.below+=t.below,e.expected+=t.expected;return e}function Ve(r,e){let t=(r+2)/(e+
4);return 1.5*t*(1-t)/e}var Ye=class{keys;size;rank;drift;counted;constructor(e,t,n,i,s){let o=i!==void 0&&
(s||i.length/2>128);this.counted=e,this.keys=o?ur(e,i):e,this.size=this.keys.length/
2,this.rank=this.rankOf(t),this.drift=n===void 0?0:Math.max(n.drift/3,Math.min(Math.
abs(this.rank-n.rank),2/this.size))}rankOf({attribute:e,tie:t}){return Math.min(
1,(pe(this.keys,this.size,e,t)+1)/this.size)}};function ur(r,e){let t=new Set(r.
filter((i,s)=>s%2===1)),n=r.slice();for(let i=0;i<e.length;i+=2){let[s,o]=e.slice(
i,i+2);t.has(o)||n.splice(2*pe(n,n.length/2,s,o),0,s,o)}return(n.length-r.length)/
2>1+e.length/24?r:n}var me=class{#e=[0,.5,0];add({round:e,value:t,variance:n}){this.#e.splice(3,0,e,
t,n),this.#e.splice(39)}level(e=3){let t=this.#e,n=0,i=0,s=e;for(;s<t.length;s+=
3){let o=t[s+1]-i;if(s>e&&o*o>12.25*(t[s+2]+1/n))break;n+=1/t[s+2],i+=o/(t[s+2]*
n)}return{value:i,variance:1/n,points:(s-e)/3}}forecast(e,t,n){let i=this.#e,s=e===
void 0?3:0;e!==void 0&&([i[0],i[1],i[2]]=[e.round,e.value,e.variance]);let{value:o,
variance:a,points:d}=this.level(s),c=this.#t(s,t),l=t-i[s+3*(d-1)];if(c.points<3){
let m=c.drifts?Math.min(Math.max(Math.abs(c.slope),n),10*n):n;return{value:o,variance:a,
doubt:a+(m*l)**2}}if(c.drifts&&c.points>=Math.min(d,6)){let m=c.slope*(t-i[s]);return{
value:c.value,variance:c.variance,doubt:2*c.variance+(.4*m)**2}}let h=((6-c.points)/
4)**2,w=h>0?c.variance+(h*n*l)**2:0;return{value:o,variance:a,doubt:a+(c.value-o)**
2+w}}#t(e,t){let n=this.#e,i=0,s=0,o=0,a=0,d=0,c=0;for(let m=e;m<n.length&&c<6;m+=
3,c++){let x=n[m]-s,re=n[m+1]-o,Ae=1/n[m+2],Vt=re-d/a*x;if(c>=2&&!(Vt*Vt<=12.25*
(n[m+2]+1/i+x*x/a)))break;let Me=Ae/(i+=Ae);s+=Me*x,o+=Me*re,a+=Ae*(1-Me)*x*x,d+=
Ae*(1-Me)*x*re}let l=t-s,h=d/a,w=1/i+l*l/a;return{value:o+h*l,variance:w,points:c,
slope:h,drifts:h*d>12.25}}};var Ze=E[T.length-1];function mn(r,{attribute:e,tie:t}){r[E[0]]=1,r[E[0]+1]=e,r[E[0]+
2]=t}function yn(r,e){for(let t=1;t<T.length;t++){let n=E[t-1],i=E[t],s=2*(e[n]|
0),o=Math.min(2*(r[i]|0)+s,2*T[t]);for(let a=o;a>0;a--)r[i+a]=a>s?r[i+a-s]:e[n+a];
r[i]=o/2}}var gn=(.45/128)**2,fr=3,Qe=2e-4,ye=class extends V{attribute;tie;round;census;exchanges=0;mixedExchanges=0;value=.5;below=0;#e=0;#t=0;constructor(e,t,n){
super(),this.attribute=e.attribute,this.tie=e.tie,this.round=t,this.census=n?new ze(
e):void 0}get variance(){return Math.min(fr/this.#e,1.5/this.#t)}read(e,t,n){let{
attribute:i,tie:s}=this,o=Math.max(0,2*n-1.1*(e[p]+t[p])),a=1/((e[p]+o)/4+gn),d=1/
((t[p]+o)/4+gn),c=a+d,l=(a*Mt(e,i,s)+d*Mt(t,i,s))/c;this.#e+=c,this.#t=Math.max(
this.#t,c),this.value+=(l-this.value)*c/this.#e,this.exchanges++,n<Qe&&this.mixedExchanges++,
this.census?.add(t);for(let h=Ze+1,w=Ze+2*t[Ze];h<w;h+=2)t[h+1]===s||!this.add(t[h+
1])||C(t,h,[i,s],0)&&this.below++}};function bn(r,e,t,n=!1){let i=G(e^G(t));for(let s=0;s<16;s++)r[O+2*s]=n?4294967295:
G(i+s),r[O+2*s+1]=n?0:1}function Sn(r,e){for(let t=O;t<_;t+=2)r[t+1]=Math.fround(
((r[t]<=e[t]?r[t+1]:0)+(e[t]<=r[t]?e[t+1]:0))/2),r[t]=Math.min(r[t],e[t])}var Tt=new Float64Array(
16);function Ot(r){for(let s=0;s<16;s++)Tt[s]=r[O+2*s+1];let e=Tt.sort()[16/2];if(e<
2**-32)return;let t=0,n=0,i=0;for(let s of Tt)s<=e/4||s>=e*4||(t++,n+=s,i+=s*s);
return{value:Math.log(t/n),variance:t<3?1:(t*i/n**2-1)/(t-1)+1e-8}}var pr=.003**2,mr=.02**2,yr=12,ge=8,gr=15e-5,br=4,Sr=.02,wr=10*Qe,be=class{now;fallback=!1;epochs=0;#e;#t=new je;#n=new me;#i=new me;#r;#o;#s;#a;#d=!1;constructor(e,t,n){
this.#e=n,this.now=new ye(e,t,!0)}get large(){return this.#d||this.now.census?.keys===
void 0}restart(e,t,n,i){let{now:s}=this;if(s.mixedExchanges>0||t&&s.exchanges>0){
let o=s.census?.keys;o===void 0?this.#s=void 0:(s.mixedExchanges>=ge||t)&&this.#h(
o),this.#a=o,this.#d=o===void 0,this.epochs++,e[p]<wr&&this.#u(e),this.#r=this.#s?.
size??this.#r,this.#n.add(this.#c());let a=this.#s?.size??1;this.#t.add(s.count,
s.below,this.#s===void 0||a<2?s.value:(this.#s.rank*a-1)/(a-1)),this.fallback=this.#t.
sampled!==void 0}this.now=new ye(n,i,this.fallback||(this.#r??0)<=2*Rt)}exactRankOf(e){
return this.fallback?void 0:this.#s?.rankOf(e)}quantile(e,t){if(this.fallback)return;
if(this.#s!==void 0)return this.#s.keys[2*Pt(e,this.#s.size)];let n=Pt(e,128);return this.#o?.[n]??
(t[p]<Qe?t[2*n]:void 0)}estimate(e,t){let{now:n}=this,i=this.epochs===0,s=this.epochs>=
br,o=this.fallback?this.#t.sampled:void 0;if(o!==void 0){let m=Math.sqrt(o.variance);
return{rank:o.value,deviation:1.5*m,noise:m/2,size:void 0,settled:s}}if(this.#l(),
this.#s!==void 0){let{rank:m,size:x}=this.#s,re=Math.abs(n.value+.5/x-m)-3*Math.
sqrt(this.#c().variance)-.5/x;return{rank:m,deviation:Math.max(.15/x,this.#s.drift,
re),noise:0,size:x,settled:s}}let a=i?n.variance<mr||n.exchanges>=yr:n.variance<
pr;if(i&&!a)return;let{value:d,variance:c,doubt:l}=this.#n.forecast(a?this.#c():
void 0,e,gr),h=this.#r??this.#f(t);return{rank:d+(h===void 0?0:.5/h),deviation:Math.
sqrt(l),noise:Math.sqrt(c)*(i?1:.75),size:h,settled:s}}#c(){let{value:e,variance:t,
round:n}=this.now;return{round:n,value:e,variance:t+this.#e.lossRate*e*(1-e)/(this.#r??
1e4)}}#l(){let{census:e,mixedExchanges:t}=this.now;e?.keys===void 0||e.keys===this.#s?.
counted||e.quiet<ge||t===0||e.keys.length/2>=(this.#s?.size??0)&&this.#h(e.keys)}#h(e){
let t=this.#e.lossRate>Sr||this.now.mixedExchanges<ge;this.#s=new Ye(e,this.now,
this.#s,this.#a,t),this.now.mixedExchanges===0&&(this.now.census?.quiet??0)<ge&&
(this.#s.drift=1/Math.sqrt(e.length))}#u(e){let t=this.#o??=e.slice(0,128);for(let s=0;s<
128;s++)t[s]=e[2*s];let n=Ot(e);if(n===void 0)return;let i=n.variance+this.#e.lossRate/
32;this.#i.add({round:this.now.round,value:n.value,variance:i}),this.#r=wn(this.#i.
level())}#f(e){let t=this.now.mixedExchanges<ge?void 0:Ot(e);return t===void 0||
t.variance>.01?void 0:wn(t)}};function wn(r){return Math.max(2,Math.round(Math.exp(
r.value)))}function vn(r){return 6*r+3e-4}var Je=class{#e=1;admits(e,t,n){let i=e<=this.#e*
vn(t);return n&&(this.#e=i?Math.max(1,this.#e/1.6):this.#e*6),i}};var vr=3,Er=2,xr=60,kr=40,et=class{out;lossRate=0;#e;#t=[];#n=0;#i=0;constructor(e){
this.#e=e}open(e,t){return this.out={peer:e,id:N(this.#e.random),round:this.#e.round,
sent:t,swapped:!1},this.out.id}answer(e,t){let{out:n}=this,i=n?.id===t&&n.peer===
e?n:this.#t.find(s=>s.id===t&&s.peer===e);if(i!==void 0)return i.round<this.#e.round&&
(this.#i=this.#e.round+xr),i===n?(this.out=void 0,this.#r(0)):this.#t=this.#t.filter(
s=>s!==i),i}expire(){let{out:e}=this,{round:t}=this.#e;if(!(e===void 0||t-e.round<=
(t<this.#i?Er:0)))return this.#r(1),this.stopWaiting(),e}stopWaiting(){this.out!==
void 0&&(this.#t.push({...this.out,sent:void 0})>vr&&(this.#t.shift(),this.#e.counters.
failures++),this.out=void 0)}cancel(e){let{out:t}=this;if(this.#t=this.#t.filter(
n=>n.peer!==e),t?.peer===e)return this.out=void 0,t}#r(e){this.lossRate+=(e-this.
lossRate)/Math.min(++this.#n,kr)}};var Ar=.01,Mr=.001,Pr=1e-5,Rr=24,_t=0,Ir=1,tt=class{estimate;#e;#t;#n;#i;#r=new Be;#o=new Je;#s=fe();#a;#d=!1;#c=!1;#l=0;constructor(e,t,n){
this.#e=e,this.#t=n,this.#n=t,this.#i=new et(e),this.#a=new be(e.key,0,this.#i),
Ct(this.#s,e.key,0,1)}get fallback(){return this.#a.fallback}exactRankOf(e){return this.#a.
exactRankOf(e)}quantile(e){return this.#a.quantile(e,this.#s)}tick(e){let t=this.#r,
{now:n}=this.#a,i=this.#i.expire();i!==void 0&&(this.#y(i),this.#n.missed(i.peer),
i.peer===this.#t.standIn?.id&&this.#n.all.length>0&&(this.#t.standIn=void 0)),n.
exchanges===0?(t.over||n.attribute!==this.#e.key.attribute)&&this.#b(t.number,1):
t.over&&(!t.stretched||(this.estimate?.size??1/0)<=Rr)&&t.mayRestart&&this.#b(t.
number+1,1),t.tick(e),this.#d=!0,this.#c=!1,this.#t.seeded&&this.#a.large&&(this.#t.
seeded=!1,this.#t.rewire());let s=this.#n.all.length===0||this.#n.held<2&&this.#n.
all.length<4&&t.age%2===0;this.#h((s?this.#t.standIn:void 0)??this.#n.next),this.#w()}viewReady(){
this.#d&&this.#h(this.#n.next)}receive(e,t){t.channel==="riffle"&&(t.reply?this.#f(
e,t):this.#u(e,t),this.#a.epochs===0&&this.#w())}unreachable(e){let t=this.#i.cancel(
e);t!==void 0&&(this.#y(t),this.#h(this.#n.next))}resume(){this.estimate=void 0,
this.#a=new be(this.#e.key,this.#e.round,this.#i),this.#b(this.#r.number,1)}#h(e){
if(e===void 0||this.#i.out!==void 0)return;let t=this.#s.slice();mn(t,this.#a.now),
this.#d=!1,this.#r.requests++,this.#S(e,this.#i.open(e.id,t),!1,t)}#u(e,t){let n=A(
e);this.#n.observe(n,t.link);let i=t.holding;if(i===void 0||!this.#p(e,t.epoch,i)){
this.#S(n,t.id,!0,void 0);return}let s=this.#s.slice();if(t.epoch!==this.#r.number&&
(i=Ct(fe(),{attribute:t.attribute,tie:g(e)},this.#r.number,s[p])),this.#S(n,t.id,
!0,s),!(!this.#m(s,i,t.id,Ir)||this.#i.out===void 0)){for(let o=0;o<_;o++)this.#s[o]=
i[o];!this.#c&&i[p]>Pr&&(this.#d=this.#c=!0)}}#f(e,{id:t,link:n,epoch:i,holding:s}){
let o=this.#i.answer(e,t);if(o===void 0){this.#e.counters.refused++;return}this.#n.
observe(A(e),n);let a=i===this.#r.number&&!o.swapped?o.sent:void 0;s!==void 0&&this.#p(
e,i,s)&&i===this.#r.number&&(this.#e.counters.exchanges++,this.#m(a??this.#s.slice(),
s,t,_t)),this.viewReady()}#p(e,t,n){return this.#r.lead(t)<=0?!0:this.#r.follows(
e,this.#a.epochs>1&&this.#a.now.exchanges>0)?(this.#b(t,n[p]),!0):(this.#e.warn(
{code:"epochs-hurried",message:`epochs are cut short, last by peer ${e}: some pe\
er has a shorter period, or lies about its epoch`}),!1)}#m(e,t,n,i){let{out:s}=this.#i;
return this.#a.large&&!this.#o.admits(At(e,t),e[p],i===_t)?!1:(this.#a.now.read(
e,t,this.#g(e,t,n,i)),yn(this.#s,t),s!==void 0&&(s.swapped=!0),!0)}#g(e,t,n,i){let s=this.#s;
return fn(e,t,n,i,s),Sn(s,t),s[p]=Math.fround(Math.min(1,Math.max((e[p]+t[p])/4,
1.5*At(e,t))))}#y({id:e,sent:t,swapped:n}){n&&t!==void 0&&this.#g(this.#s.slice(),
t,e,_t)}#b(e,t){let{key:n,round:i}=this.#e,s=this.#r.age>=.75*j,{fallback:o}=this;
s&&this.#a.now.exchanges>=j&&this.#v(),this.#a.restart(this.#s,s,n,i),this.#r.restart(
e),Ct(this.#s,n,this.#r.number,t),this.#i.stopWaiting(),this.fallback&&!o&&this.#e.
warn({code:"fallback",message:"the hands disagree with the samples, so some may \
be forged: ranking by sampling"})}#v(){this.#l=this.#s[p]>Mr?this.#l+1:0,(this.#l===
2||this.#l===4)&&this.#t.rewire()}#S(e,t,n,i){let s=this.#n.state(e.id,!0),{attribute:o}=this.#e.
key;this.#e.send(e,{channel:"riffle",reply:n,id:t,link:s,epoch:this.#r.number,attribute:o,
holding:i})}#w(){this.estimate=this.#a.estimate(this.#e.round,this.#s)??this.estimate}};
function Ct(r,e,t,n){return un(r,e),bn(r,e.tie,t,n<=Ar),r.fill(0,_)}var Tr=30,Or=480,_r=.1,nt=class{slice;rank;#e;#t;#n;#i=Tr;constructor(e){this.#e=
e}update(e,t){if(this.#t=e,e===void 0)return;let{size:n,rank:i}=e;this.rank=Math.
min(1,n===void 0?Math.max(i,1e-9):Math.max(1,Math.round(i*n))/n);let s=this.#e.at(
this.rank);if(this.slice!==void 0&&s!==this.slice){let o=s.index>this.slice.index?
i-Y(this.slice.upper,n):Y(this.slice.lower,n)-i;if(e.noise>0&&o<e.noise){if(this.#n??=
t,t-this.#n<this.#i)return;this.#i=Math.min(2*this.#i,Or)}}this.slice=s,this.#n=
void 0}get borderline(){if(this.slice===void 0||this.#t===void 0)return!1;let{rank:e,
noise:t,size:n}=this.#t,{lower:i,upper:s}=this.slice;return Math.min(e-Y(i,n),Y(
s,n)-e)<Math.min(2*t,_r*(s-i))}get chance(){if(this.slice===void 0||this.#t===void 0)
return 0;let{rank:e,deviation:t,size:n}=this.#t;return En((Y(this.slice.upper,n)-
e)/t)-En((Y(this.slice.lower,n)-e)/t)}};function Y(r,e){return r===0?-1/0:r===1?
1/0:e===void 0?r:ue(r,e)}function En(r){return 1/(1+Math.exp(-1.5976*r*(1+.04417*
r*r)))}var Cr=2e3,xn=3,kn=10,Dr=200,Nr=.95,Lr=200,Se=class{id;settings;random;patience;counters={
exchanges:0,failures:0,refused:0};membership;finder;protocol;key;round=0;ticks=0;#e;#t;#n;#i;#r=!1;#o=-1/0;#s=1/0;constructor(e,t,n){
this.id=n.id,this.settings=e,this.random=n.random,this.patience=Math.max(2,Math.
ceil(Cr/e.period)),this.key={attribute:t,tie:g(this.id)},this.#e=n,this.#n=new nt(
e.partition);let i=new Fe(this),s=e.algorithm==="riffle"?new Ne(this):void 0;this.
membership={view:i,links:s,contacts:new De(this,n.seeds),directory:new Oe(this)},
this.#t=new He(this,this.membership),this.finder=new Ce(this,this.membership),s!==
void 0?this.protocol=new tt(this,s,this.#t):e.algorithm==="ranking"?this.protocol=
new Xe(this,i,n.newTally??(()=>new qe(e.window))):this.protocol=new $e(this,i)}get slice(){
return this.#n.slice}get rank(){return this.#n.rank}get confidence(){let e=(kn-(this.
round-this.#o))/(kn-xn);return this.#n.chance*Math.min(1,Math.max(0,e))}get borderline(){
return this.#n.borderline}get settled(){let{estimate:e}=this.protocol;return e!==
void 0&&!this.#a&&(e.settled||this.round-this.#s>=Dr)}othersIn(e){let{size:t,noise:n}=this.
protocol.estimate??{};return t===void 0||n!==0||this.confidence<Nr?1/0:Math.round(
t*(ue(e.upper,t)-ue(e.lower,t)))-+(e===this.slice)}tick(e=1){this.round++,this.ticks++,
this.#t.expire(),this.sample(),this.callContacts(),this.protocol.tick(e),this.#d()}callContacts(){
let{view:e,contacts:t}=this.membership,n=t.plan(this.#a,this.protocol.estimate?.
size??(e.full?Lr:e.entries.length+1));n?.peers.forEach(i=>{this.#t.contact(i,"pr\
obe")}),n?.seeds.forEach(i=>{this.#e.locate(i)})}receive(e,t,n){if(this.#r||=n,t.
channel==="find"){this.finder.receive(e,t);return}if(t.channel==="shuffle"){let i=this.#t.
receive(t);if(i===void 0){this.counters.refused++;return}this.protocol.sampled?.(
i),t.reply&&this.protocol.viewReady?.()}else this.protocol.receive(e,t);this.#o=
this.round,this.membership.contacts.forget(e)&&this.#t.rewire(),this.#d()}unreachable(e,t){
if(this.counters.failures++,t==="find"){this.membership.directory.remove(e),this.
finder.unreachable(e);return}this.#t.unreachable(e),this.protocol.unreachable?.(
e),this.#d()}shun(e){this.#t.drop(e),this.membership.contacts.forget(e),this.finder.
unreachable(e),this.protocol.unreachable?.(e)}join(e){this.#t.contact(e,"join")}setAttribute(e){
let t=this.key;e!==t.attribute&&(this.key={attribute:e,tie:t.tie},this.protocol.
keyChanged?.(t))}resume(e){this.#t.resume(),this.round+=e,this.protocol.resume?.(),
this.#d()}admits(e){return e!==this.id&&this.#e.admits(e)}describe(){let{attribute:e,
tie:t}=this.key,n=this.protocol.value??(this.protocol.estimate&&this.rank)??0;return{
id:this.id,addresses:this.#e.addresses(),attribute:e,tie:t,rank:n,reached:this.#r}}rankOf(e){
return this.protocol.exactRankOf?.(e)??e.rank}send(e,t){this.#e.send(e,t)}warn(e){
this.#e.warn(e)}sample(){this.#t.tick()}get#a(){return this.round-this.#o>xn}#d(){
let{estimate:e}=this.protocol;e!==this.#i&&(this.#i=e,this.#n.update(e,this.round),
this.slice!==void 0&&(this.membership.directory.home=this.slice.index,this.#s=Math.
min(this.#s,this.round)))}};var it=class{#e;#t;#n;#i;constructor(e,t){this.#e=e,this.#t=t}get suspended(){return this.#i!==
void 0&&performance.now()-this.#i>Math.max(20*this.#e,2e3)}start(e){this.#r(performance.
now()+e*this.#e)}stop(){clearTimeout(this.#n)}#r(e){this.#n=setTimeout(()=>{let t=performance.
now(),{suspended:n}=this,i=this.#i===void 0?1:(t-this.#i)/this.#e;this.#i=t,this.#r(
Math.max(e+this.#e,t+this.#e/2)),this.#t(i,n)},Math.max(0,e-performance.now()))}};import{reader as Dt,writer as Nt}from"protons-runtime";var Hr=2**27-2;function An(r,e){let t=e-r|0;return t>=0&&t<=Hr&&r+t===e?t+1:0}function Mn(r){
let e=Nt();for(let t=0,n=0;t<v;t=n){for(;n<v&&!C(r,t,r,n);)n+=2;_n(e,t===0?0:r[t-
2],r,t,n)}return e.finish()}function Pn(r,e){let t=Dt(r);for(let n=0,i;n<v;n=i)i=
Cn(t,n===0?0:e[n-2],e,n,v),f(n===0||C(e,n-2,e,n),"the hand is not sorted");f(t.pos===
t.len,`the hand does not have ${128} cards`)}function Rn(r){let e=Nt();for(let t of E.
slice(0,-1)){e.uint32(r[t]);for(let n=t+1;n<t+2*r[t];n+=2)_n(e,0,r,n,n+2)}return e.
finish()}function In(r,e){let t=Dt(r);T.forEach((n,i)=>{let s=E[i];f((e[s]=t.uint32())<=
n,"there are too many samples");for(let o=s+1;o<s+2*e[s];o+=2)Cn(t,0,e,o,o+2)}),
f(t.pos===t.len,"the samples are malformed")}function Tn(r){let e=Nt();for(let t=O;t<
_;t+=2)e.fixed32(r[t]).float(r[t+1]);return e.finish()}function On(r,e){let t=Dt(
r);for(let n=O;n<_;n+=2)e[n]=t.fixed32(),e[n+1]=t.float(),f(e[n+1]>=0&&e[n+1]<=1,
"a mass is not from 0 to 1");f(t.pos===t.len,"there are too many tickets")}function _n(r,e,t,n,i){
let s=An(e,t[n]),o=(i-n)/2-1;r.uint32(2*s+Math.sign(o)),s===0&&r.double(t[n]),r.
fixed32(t[n+1]),o>0&&r.uint32(o)}function Cn(r,e,t,n,i){let s=r.uint32(),o=s>>>1,
a=o===0?r.double()+0:e+(o-1),d=r.fixed32(),c=n+2+2*(s&1&&r.uint32());for(f(Number.
isFinite(a),"an attribute is not finite"),f(c<=i,"there are too many cards");n<c;n+=
2)t[n]=a,t[n+1]=d;return c}import{reader as Ur,writer as Fr}from"protons-runtime";var Dn={uint32:0,bool:0,double:1,string:2,bytes:2,fixed32:5,float:5},Wr={uint32:0,
bool:!1,double:0,string:"",bytes:new Uint8Array(0),fixed32:0,float:0};function Nn(r,e){
let t=Fr();return Hn(r,e,t),t.finish()}function Ln(r,e){return Un(r,Ur(e),e.length)}
function Hn(r,e,t){for(let n in r){let[i,s,o]=r[n],a=e[n],d=!a||a.length===0;for(let c of d?
[]:o===void 0?[a]:a)typeof s=="string"?t.uint32(i<<3|Dn[s])[s](c):(Hn(s,c,t.uint32(
i<<3|2).fork()),t.ldelim())}}function Un(r,e,t){let n={},i=[];for(let s in r){let[
o,a,d]=r[s];i[o]=s,n[s]=d!==void 0?[]:typeof a=="string"?Wr[a]:void 0}for(;e.pos<
t&&e.pos<e.len;){let s=e.uint32(),o=i[s>>>3];if(o===void 0){e.skipType(s&7);continue}
let[,a,d]=r[o];f((s&7)===(typeof a=="string"?Dn[a]:2),`${o} has the wrong type`);
let c=typeof a=="string"?e[a]():Un(a,e,e.uint32()+e.pos);d===void 0?n[o]=c:f(n[o].
push(c)<=d,`there are too many ${o}`)}return f(e.pos===t,"the frame is malformed\
: a field is cut short"),n}var we={id:[1,"string"],addresses:[2,"string",4],attribute:[3,"double"],rank:[4,
"double"],reached:[5,"bool"],age:[6,"uint32"]},$r={epoch:[1,"uint32"],attribute:[
2,"double"],hand:[3,"bytes"],spread:[4,"float"],tickets:[5,"bytes"],samples:[6,"\
bytes"]},rt={algorithm:[1,"uint32"],slices:[2,"uint32"],partition:[3,"fixed32"],
id:[4,"fixed32"],reply:[5,"bool"],link:[6,"uint32"],shuffle:[8,{sender:[1,we],entries:[
2,we,16],fellows:[3,we,1]}],riffle:[9,$r],upd:[10,{attribute:[1,"double"]}],swap:[
11,{attribute:[1,"double"],value:[2,"double"],outcome:[3,"uint32"]}],find:[12,{slice:[
1,"uint32"],sender:[2,we],entries:[3,we,16],borderline:[4,"bool"]}]};function Kn(r,e,t){f(t.length<=32768,`the frame is over ${32768} bytes`);try{let n=Ln(
rt,t),{algorithm:i,slices:s,partition:o}=n,a=Object.values(n).filter(d=>typeof d==
"object");return f(i>0&&s>0,"the frame has no setup"),f(a.length===0||a.length===
1&&n[e]!==void 0,`the frame is not one of the ${e} channel`),{setup:{algorithm:i,
slices:s,partition:o},message:Xr(r,n)}}catch(n){throw n instanceof X?n:new X(`th\
e frame is malformed: ${String(n)}`,{cause:n})}}function Xr(r,{id:e,reply:t,link:n,
shuffle:i,riffle:s,upd:o,swap:a,find:d}){f(n<=2,"unknown link role");let c=n;if(i!==
void 0){f(i.sender!==void 0,"the shuffle has no sender");let l=Ut(r,i.sender);return{
channel:"shuffle",reply:t,id:e,link:c,sender:l,entries:i.entries.map(Ht),fellows:i.
fellows.map(Ht)}}if(s!==void 0)return f(t||s.hand.length>0,"the request has no h\
and"),{channel:"riffle",reply:t,id:e,link:c,epoch:s.epoch,attribute:st(s.attribute),
holding:qr(s)};if(o!==void 0)return{channel:"upd",attribute:st(o.attribute)};if(a!==
void 0)return f(a.value>0&&a.value<=1,"the random value is not in (0, 1]"),f(a.outcome<=
2,"unknown outcome"),{channel:"swap",reply:t,id:e,attribute:st(a.attribute),value:a.
value,outcome:a.outcome};if(d!==void 0)return{channel:"find",reply:t,id:e,...d,slice:d.
slice-1,sender:d.sender&&Ut(r,d.sender),entries:d.entries.map(Ht)}}function qr({
hand:r,spread:e,tickets:t,samples:n}){if(r.length===0)return;f(e>=0&&e<=1,"the s\
pread is not from 0 to 1");let i=fe();return Pn(r,i),i[p]=e,On(t,i),In(n,i),i}function Ht(r){
return f(z(r.id,128),"an id is empty, too long or not printable ASCII"),f(r.age<=
65535,`an age is over ${65535}`),{peer:Ut(r.id,r),age:r.age}}function Ut(r,{addresses:e,
attribute:t,rank:n,reached:i}){return f(e.every(s=>z(s,320)),"an address is empt\
y, too long or not printable ASCII"),f(n>=0&&n<=1,"a rank is not from 0 to 1"),{
id:r,addresses:e.slice(),attribute:st(t),tie:g(r),rank:n,reached:i}}function st(r){
return f(Number.isFinite(r),"an attribute is not finite"),r+0}function Xn(r,e){return Nn(rt,{...r,...e,...e&&{[e.channel]:Gr(e)}})}function Gr(r){
switch(r.channel){case"shuffle":return{sender:$n(r.sender),entries:r.entries.map(
Ft),fellows:r.fellows.map(Ft)};case"riffle":{let{holding:e}=r;return{...r,...e&&
{hand:Mn(e),spread:e[p],tickets:Tn(e),samples:Rn(e)}}}case"find":return{...r,slice:r.
slice+1,sender:r.sender&&$n(r.sender),entries:r.entries.map(Ft)};default:return r}}
function Ft({peer:r,age:e}){return{...r,age:e}}function $n(r){return{...r,id:"",
age:0}}var ve=["riffle","ranking","mod-jk","jk"],Br=["attribute","slices","algorithm","\
window","period","viewSize","name","admit","bootstrap"],qn=1e6,Gn=64,zr=864e5;function at(r,e=[]){
M("the options",r,[...Br,...e]);let{attribute:t,slices:n=10,algorithm:i="riffle",
window:s=2e3,period:o=1e3,viewSize:a=20,name:d="default",admit:c}=r;if(typeof t!=
"function"&&!Number.isFinite(t))throw new u("attribute","a finite number, or a f\
unction that returns one",t);if(s!==1/0&&!(Number.isInteger(s)&&s>=1&&s<=qn))throw new u(
"window",`a whole number from 1 to ${qn}, or Infinity`,s);if(c!==void 0&&typeof c!=
"function")throw new u("admit","a function of a peer id",c);return{partition:new he(
n),algorithm:Pe("algorithm",i,ve),period:q("period",o,1,zr),viewSize:se("viewSiz\
e",a,2,200),name:oe("name",d),window:s}}function dt(r,e,t){if(r===void 0)return[];
if(!Array.isArray(r)||r.length>Gn)throw new u("bootstrap",`a list of at most ${Gn}\
 addresses`,r);return Array.from(r,(n,i)=>{let s=t(n);if(s===void 0)throw new u(
`bootstrap[${i}]`,e,n);return s})}function Wt({algorithm:r,partition:e}){return{algorithm:ve.indexOf(r)+1,slices:e.
slices.length,partition:e.fingerprint}}function Bn(r,e){if(e.algorithm!==r.algorithm){
let t=({algorithm:n})=>ve[n-1]??"unknown";return`its algorithm is ${t(e)} and ou\
rs is ${t(r)}`}return e.slices!==r.slices?`its partition has ${e.slices} slices \
and ours has ${r.slices}`:e.partition===r.partition?void 0:`its partition has ot\
her shares for the ${r.slices} slices`}var Q=class extends de{machine;traffic={bytesSent:0,bytesReceived:0};#e;#t;#n;#i;#r=new Ie;#o=new Set;#s;#a;#d;constructor({
settings:e,transport:t,seeds:n,attribute:i,admit:s,random:o=Math.random}){super(),
this.#e=t,this.#t=s,this.#n=Wt(e),this.#i=new it(e.period,(a,d)=>{this.#c(a,d)}),
this.#s=typeof i=="function"?i:void 0,this.machine=new Se(e,Vr(i),{id:t.id,random:o,
seeds:n,addresses:()=>t.addresses().filter(a=>z(a,320)).slice(0,4),admits:a=>this.
admits(a),send:(a,d)=>{this.#m(a,d.channel,d)},locate:a=>{this.#g(a)},warn:a=>{this.
warn(a)}})}setAttribute(e){super.setAttribute(e),this.#s=void 0}async findPeers(e){
return this.running&&(this.#a??=setInterval(()=>{this.#h()},1e3)),super.findPeers(
e)}get running(){return this.#d!==void 0}begin(){this.running||(this.#d={unlisten:this.#e.
listen({receive:(e,t,n,i=!0)=>this.#f(e,t,n,i),introduce:e=>{this.machine.admits(
e.id)&&this.machine.membership.contacts.introduce(e)}})},this.#i.start(this.machine.
random()),this.machine.callContacts())}end(){let e=this.#d;this.#d=void 0,this.#i.
stop(),this.#o.clear(),this.#u(),this.failWaits(),e?.unlisten()}admits(e){try{let t=this.#t===
void 0||this.#t(e);if(t instanceof Promise)throw t.catch(()=>{}),new Error("it m\
ust not return a promise");return!!t}catch(t){return this.warn({code:"admit-fail\
ed",message:`admit failed, so peer ${e} is refused: ${ae(t)}`,cause:t}),!1}}warnOfMismatch(e,t){
this.warn({code:"peer-mismatch",message:`ignoring peer ${e} and any like it: ${t}`},
t)}#c(e,t){this.#r.renew(),t&&this.machine.resume(Math.floor(e)),this.#l(),this.
machine.tick(e),this.fallback||this.clearWarning("fallback"),this.#e.retain?.(new Set(
this.machine.membership.links?.all.map(({id:n})=>n))),this.afterRound?.(),this.publish()}#l(){
if(this.#s!==void 0)try{this.machine.setAttribute(U("its result",this.#s())),this.
clearWarning("attribute-failed")}catch(e){this.warn({code:"attribute-failed",message:`\
the attribute function failed, so ${this.attribute} stays: ${ae(e)}`,cause:e})}}#h(){
this.machine.finder.tick(),this.machine.finder.searching||this.#u(),this.publish()}#u(){
clearInterval(this.#a),this.#a=void 0}#f(e,t,n,i){if(!this.running||this.#i.suspended)
return!0;if(this.traffic.bytesReceived+=n.length,!this.machine.admits(e))return this.#p(
!1);let s=this.#r.spend(e,t);if(s!=="within")return this.#p(s==="over");let o;try{
o=Kn(e,t,n)}catch(l){return this.trace?.("refused a frame from",e,l),this.#p(!1)}
let{setup:a,message:d}=o,c=Bn(this.#n,a);return c!==void 0?(this.warnOfMismatch(
e,c),this.machine.shun(e),d!==void 0&&this.#m(A(e),t,void 0)):d!==void 0&&this.machine.
receive(e,d,i),this.publish(),!0}#p(e){return this.machine.counters.refused++,e}#m(e,t,n){
let i=Xn(this.#n,n),s=n===void 0||n.channel!=="upd"&&n.reply;this.#y(async()=>{if(!this.
machine.admits(e.id))throw new Error("not admitted");await this.#e.send(e,t,i,s),
this.traffic.bytesSent+=i.length},()=>{},o=>{this.trace?.("could not send to",e.
id,o),s||this.machine.unreachable(e.id,t)})}#g(e){this.#o.has(e)||(this.#o.add(e),
this.#y(async()=>this.#e.locate?this.#e.locate(e):{id:e,addresses:[e]},t=>{this.#o.
delete(e),t!==void 0&&this.machine.join(t)},t=>{this.#o.delete(e),this.trace?.("\
could not reach",e,t)}))}#y(e,t,n){let i=this.#d,s=o=>a=>{i===this.#d&&(o(a),this.
publish())};queueMicrotask(()=>{i===this.#d&&e().then(s(t),s(n))})}};function Vr(r){
if(typeof r!="function")return U("attribute",r);let e;try{e=r()}catch(t){e=`an e\
rror: ${ae(t)}`}if(!Number.isFinite(e))throw new u("attribute","a function whose\
 first result is a finite number",e);return U("attribute",e)}import{peerIdFromString as Vn}from"@libp2p/peer-id";import{multiaddr as Kt}from"@multiformats/multiaddr";
var jr=new Set(["unix","dnsaddr"]);function ct(r){let e=r.getComponents().at(-1);
return e?.name==="p2p"?e.value:void 0}function D(r){return r.toString().replace(
/\/p2p\/[^/]+$/,"")}function $t(r){let e=Kt(r),t=ct(e);return[e,t===void 0?void 0:
Vn(t)]}function jn(r){try{let[e]=$t(String(r));return String(r).startsWith("/")&&
D(e).length>1?e.toString():void 0}catch{return}}function Ee(r){let e=Vn(r);if(e.
toString()!==r)throw new Error(`${r} is not a canonical peer id`);return e}function Xt({
id:r,addresses:e},t){return e.flatMap(n=>{try{let i=Kt(n),s=D(i);return(ct(i)??r)!==
r||s.length<=1||t.includes(s)||i.getComponents().some(({name:a})=>jr.has(a))?[]:
[Kt(`${s}/p2p/${r}`)]}catch{return[]}})}function Yn(r,e){return zn(r)-zn(e)}function zn(r){
return/^\/(ip4\/127\.|ip6\/::1\/)/.test(r)?2:/^\/(ip4\/(10|192\.168|169\.254|172\.(1[6-9]|2\d|3[01]))\.|ip6\/f[cde])/.
test(r)?1:0}Promise.withResolvers??=function(){let r;return{promise:new this((t,n)=>{r={resolve:t,
reject:n}}),...r}};import{serviceCapabilities as ys,serviceDependencies as gs}from"@libp2p/interface";var qt="/p2p-slicer",xe="1.0.0";var J=`${qt}/keep/${xe}`,Yr={riffle:"riffle",ranking:"upd","mod-jk":"swap",jk:"s\
wap"};function Gt(r){return["shuffle",Yr[r],"find"]}function ke(r,e,t=xe){return`${qt}\
/${r}/${e}/${t}`}function Zn(r,e){let t=ke(e,"shuffle","");return r.filter(n=>n.
startsWith(t)).map(n=>n.slice(t.length))}function lt(r){return r?.startsWith(`${qt}\
/`)??!1}var Zr=4;function Qn({events:r,connectionManager:e,peerStore:t},n){let i=!0;function s(d,c,l){
let h=d.remotePeer.toString(),w=Zn(c,n.name);if(w.length===0||!i)return;let m=d.
direction==="outbound";w.includes(xe)?(l||m&&!n.pool.owns(d))&&n.introduce({id:h,
addresses:m?[D(d.remoteAddr)]:[]}):n.mismatch(h,`its protocol version is ${/^[\w.-]{1,20}$/.
test(w[0])?w[0]:"unknown"} and ours is ${xe}`)}function o({detail:{connection:d,
protocols:c}}){s(d,c,!1)}function a({detail:{id:d,multiaddrs:c}}){let l=n.pool.acquaintances.
has(d)||e.getConnections(d).length>0;c.length===0||l||!n.lonely()||n.introduce({
id:d.toString(),addresses:c.slice(0,Zr).map(D)})}r.addEventListener("peer:identi\
fy",o),r.addEventListener("peer:discovery",a);for(let d of e.getConnections())t.
get(d.remotePeer).then(({protocols:c})=>{s(d,c,!0)},()=>{});return()=>{i=!1,r.removeEventListener(
"peer:identify",o),r.removeEventListener("peer:discovery",a)}}var Qr={rank:["The rank estimate, or 0 without one",({rank:r})=>r??0],slice:["Th\
e slice, or -1 without one",({slice:r})=>r?.index??-1],confidence:["The chance t\
hat the slice is right",({confidence:r})=>r],network_size:["The size estimate, o\
r 0 without one",({networkSize:r})=>r??0],fallback:["1 while ranking by sampling\
, or 0",({fallback:r})=>Number(r)],links:["Links with peers",({stats:r})=>r.links]},
Jr={exchanges_total:["Own exchanges completed","exchanges"],failures_total:["Fra\
mes not sent, and requests not answered","failures"],refused_total:["Frames refu\
sed","refused"],sent_bytes_total:["Bytes of frames sent","bytesSent"],received_bytes_total:[
"Bytes of frames received","bytesReceived"]};function Jn(r,e){let t=Object.entries(
Qr).map(([i,[s,o]])=>({read:o,group:r.registerMetricGroup(`libp2p_slicer_${i}`,{
label:"name",help:s})})),n=Object.entries(Jr).map(([i,[s,o]])=>({stat:o,reported:0,
group:r.registerCounterGroup(`libp2p_slicer_${i}`,{label:"name",help:s})}));return i=>{
let{stats:s}=i;for(let{group:o,read:a}of t)o.update({[e]:a(i)});for(let o of n)o.
group.increment({[e]:s[o.stat]-o.reported}),o.reported=s[o.stat]}}import{setMaxListeners as us}from"@libp2p/interface";import{pushable as es}from"it-pushable";function ei(r){let e=i=>{r.abort(i)};if(typeof r.send=="function")return{source:r,
backlog:()=>r.writeBufferLength,write:i=>{r.send(i)},end:()=>{r.close().catch(e)},
abort:e};let t=r,n=es();return t.sink(n).catch(e),{source:t.source,backlog:()=>n.
readableLength,write:i=>{n.push(i)},end:()=>{n.end()},abort:i=>{n.end(),e(i)}}}function ht(r){
return(e,t)=>{"connection"in e?r(e.stream,e.connection):r(e,t)}}function ti(r){return Object.
assign(r,{getPeerId:()=>ct(r)??null})}function ni(r,e){return new r.constructor(
e.toString())}var ts=48,ns=256,ri=3e3,ut=class{#e;#t=new Map;#n=new S(ns);#i;constructor(e){this.#e=
e,e.events.addEventListener("peer:update",({detail:{peer:t,previous:n}})=>{n==null&&
e.connectionManager.getConnections(t.id).some(({direction:i})=>i==="inbound")&&this.#n.
set(t.id.toString(),!0)}),e.events.addEventListener("peer:disconnect",({detail:t})=>{
ii(this.#t.get(t.toString()))})}has(e){return this.#t.has(e.toString())}async dialling(e,t){
let n={peer:e,restsAt:1/0,failed:!0};(this.#t.delete(e.toString())||!await this.#e.
peerStore.has(e))&&this.#t.set(e.toString(),n);try{let i=await t();return n.failed=
!1,i}finally{n.restsAt=performance.now()+ri}}called(e){this.#n.delete(e.toString())&&
this.#t.set(e.toString(),{peer:e,restsAt:0,failed:!1})}release(e){this.#t.delete(
e.toString()),this.#n.delete(e.toString())}async trim(){return this.#i??=this.#r().
finally(()=>{this.#i=void 0})}async#r(){for(let[e,t]of this.#t){let{peer:n,restsAt:i,
failed:s}=t;!s&&this.#t.size<=ts||i>performance.now()||(ii(t),!(this.#o(n)||await Bt(
this.#e,n))&&(this.#o(n)||this.#t.get(e)!==t||(await this.#e.peerStore.delete(n),
this.#t.get(e)===t&&this.#t.delete(e))))}}#o(e){return this.#e.connectionManager.
getConnections(e).length>0}};function ii(r){r!==void 0&&(r.restsAt=Math.max(r.restsAt,
performance.now()+ri))}async function Bt({peerStore:r},e){return await r.has(e)&&
(await r.get(e)).tags.size>0}import*as ft from"it-length-prefixed";import{pipe as is}from"it-pipe";function si(r){let e=r,t=e.sendWindowUpdate?.bind(r);t!==void 0&&(e.sendWindowUpdate=
()=>{e.recvWindowCapacity>e.recvWindow/2||t()})}var rs=2*32768,ee=class{usedAt=performance.now();writable=!0;#e;constructor(e,t){
si(e),this.#e=ei(e),this.#t(t).then(()=>{this.close(),t.ended(void 0)},n=>{this.
abort(n),t.ended(n)})}send(e){if(this.#e.backlog()>rs&&this.abort(new Error("the\
 peer has stopped reading")),!this.writable)throw new Error("the stream is close\
d");this.usedAt=performance.now(),this.#e.write(ft.encode.single(e).subarray())}close(){
this.writable&&(this.writable=!1,this.usedAt=performance.now(),this.#e.end())}abort(e){
this.writable=!1,this.#e.abort(e)}async#t(e){await is(this.#e.source,t=>ft.decode(
t,{maxDataLength:32768}),async t=>{for await(let n of t)if(this.writable&&(this.
usedAt=performance.now()),!e.frame(n.subarray()))throw new Error("the frame was \
refused")})}};var pt=class{#e;#t=new Set;#n=new WeakSet;#i=new WeakSet;constructor(e){this.#e=
e}async start(){let e=ht(t=>{this.#r(t)});await this.#e.registrar.handle(J,e,{maxInboundStreams:1,
runOnLimitedConnection:!0})}async stop(){for(let e of this.#t)e.abort(new Error(
"the slicer stopped"));await this.#e.registrar.unhandle(J)}spokenOn(e){e.direction===
"inbound"&&this.#n.add(e)}async claim(e){let t=this.#n.has(e)||e.streams.some(({
protocol:n})=>lt(n));e.direction==="outbound"||!t||this.#i.has(e)||(this.#i.add(
e),this.#r(await e.newStream(J,{runOnLimitedConnection:!0,signal:AbortSignal.timeout(
5e3)})))}#r(e){let t=new ee(e,{frame:()=>!1,ended:()=>this.#t.delete(t)});this.#t.
add(t)}};var ss=64,os=24,as=1e3,ds=3e3,cs=/^\/[^/]+\/(id|id\/push|ping)\/[\d.]+$/,ls=/^\/(meshsub|floodsub)\//,
oi=new WeakMap,mt=class r{acquaintances;#e;#t;#n;#i;#r=new Map;#o=new WeakSet;#s=new Map;#a=0;static of(e){
let t=oi.get(e.connectionManager)??new r(e);return oi.set(e.connectionManager,t),
t}constructor(e){let{connectionManager:t}=e;this.#e=e,this.#t=e.logger.forComponent(
"p2p-slicer:connections"),this.#n=new pt(e),this.acquaintances=new ut(e),this.#i=
t.openConnection.bind(t),t.openConnection=async(n,i)=>{let s=await this.#i(n,i);
return this.#l(s),s}}async start(){this.#a++===0&&await this.#n.start()}async stop(){
--this.#a>0||(await Promise.all([this.#n.stop(),...[...this.#r.keys()].map(async e=>this.#u(
e))]),this.#r.clear())}owns(e){return this.#r.has(e)||this.#s.has(e.remotePeer.toString())}calledOn(e){
this.acquaintances.called(e.remotePeer),this.#n.spokenOn(e),this.#o.has(e)&&this.#l(
e)}existing(e,t){let n=this.#e.connectionManager.getConnections(e).filter(({status:i,
direction:s})=>i==="open"&&(!t||s==="outbound"));return n.find(({limits:i})=>i==
null)??n[0]}async dial(e,t,n){if(t.length===0)throw new Error("there is no addre\
ss to dial");let i=String(e??t[0]),s=this.#s.get(i);if(s===void 0){this.#d();let o=async()=>this.#c(
e,t,n);s=(e===void 0?o():this.acquaintances.dialling(e,o)).finally(()=>this.#s.delete(
i)),this.#s.set(i,s)}return s}sweep(){let e=performance.now();for(let[t,n]of this.#r)
t.status!=="open"?this.#r.delete(t):e>=n.checkAt&&!this.#h(t)&&this.#f(this.#u(t));
this.#f(this.acquaintances.trim())}#d(){let{connectionManager:e}=this.#e,t=[...this.#r].
filter(([{status:n},{shared:i}])=>n==="open"&&!i).length;if(this.#s.size>=os||t+
this.#s.size>=ss)throw new Error("the slicer has too many connections");if(e.getConnections().
length+this.#s.size>=(e.getMaxConnections?.()??1/0))throw new Error("the host is\
 at maxConnections")}async#c(e,t,n){let i=new Set(this.#e.connectionManager.getConnections(
e)),s=await this.#i(t.map(ti),n);if(s.direction==="outbound"&&!i.has(s)&&!this.#o.
has(s)&&this.#r.set(s,{checkAt:performance.now()+as,shared:!1}),e!==void 0&&!e.equals(
s.remotePeer))throw new Error(`another peer, ${s.remotePeer}, is at that address`);
return s}#l(e){this.#o.add(e),this.#r.delete(e),this.acquaintances.release(e.remotePeer),
this.#a>0&&this.#f(this.#n.claim(e))}#h(e){let t=()=>this.#e.connectionManager.getConnections(
e.remotePeer).length===1,n=e.streams.map(({protocol:o})=>o??"");if(n.some(o=>lt(
o)&&o!==J))return!0;let i=n.some(o=>!cs.test(o)&&!(ls.test(o)&&t())),s=this.#r.get(
e);return i&&s!==void 0&&(s.shared=!0),i}async#u(e){let t=this.#r.get(e);t!==void 0&&
(t.checkAt=performance.now()+ds,t.shared=await Bt(this.#e,e.remotePeer).catch(()=>!0),
!(t.shared||this.#h(e)||!this.#r.delete(e))&&(this.#t("closing the idle connecti\
on to %p",e.remotePeer),await e.close().catch(n=>{e.abort(n)})))}#f(e){e.catch(t=>{
this.#t("housekeeping failed - %e",t)})}};var ai={outbound:24,inbound:256},hs=3,yt=class{#e;#t;#n=new Set;#i={outbound:new Map,
inbound:new Map};#r=new Set;constructor(e,t){this.#t=e,this.#e=t}get(e,t,n){let i=this.#i[e].
get(n+t)?.frames;return i?.writable===!0?i:void 0}add(e,t,n){let i=t.remotePeer.
toString(),{direction:s}=e,o=this.#i[s],a=n+i;this.#s(s);let d=new ee(e,{frame:l=>(s===
"inbound"&&o.set(a,c),this.#e.frame(i,n,l,t)),ended:l=>{this.#d(c),l!==void 0&&this.#e.
failed(i,l)}}),c={peer:i,key:a,direction:s,frames:d};return this.#n.add(c),s==="\
outbound"&&o.set(a,c),d}sweep(e){this.#r=e;let t=performance.now();for(let n of this.#n){
let{frames:i,direction:s}=n;t-i.usedAt<this.#t*(s==="inbound"?hs:1)||(i.writable?
this.#o(n)||i.close():this.#a(n,"the peer did not close the stream"))}}abortAll(){
for(let e of this.#n)this.#a(e,"the slicer stopped")}#o(e){return this.#r.has(e.
peer)&&this.#i[e.direction].get(e.key)===e&&!e.key.startsWith("find")}#s(e){let t=[
...this.#n].filter(i=>i.direction===e&&!this.#o(i)),n=t.filter(({frames:i})=>i.writable);
n.length>=ai[e]&&di(n).frames.close(),t.length>=2*ai[e]&&this.#a(di(t),"the slic\
er has too many streams")}#a(e,t){this.#d(e),e.frames.abort(new Error(t))}#d(e){
this.#n.delete(e),this.#i[e.direction].get(e.key)===e&&this.#i[e.direction].delete(
e.key)}};function di(r){return r.reduce((e,t)=>t.frames.usedAt<e.frames.usedAt?t:
e)}var fs=2e4,ps=1e3,ms=3,ci=3e3,li=4,gt=class{id;pool;owner;receiver;#e;#t;#n;#i=new Map;#r=new Set;#o;#s=!1;#a=0;#d=0;#c;constructor(e,t,n){
this.id=e.peerId.toString(),this.pool=mt.of(e),this.#e=e,this.#t=t,this.#n=new yt(
Math.max(ms*t.period,ci),{frame:(i,s,o,{direction:a})=>this.receiver?.receive(i,
s,o,a==="inbound")??!1,failed:(i,s)=>{n.trace("a stream with %s failed - %e",i,s)}})}async register(){
if(this.#s)return;this.#s=!0;let e={maxInboundStreams:li,maxOutboundStreams:li,runOnLimitedConnection:!0};
await Promise.all([this.pool.start(),...Gt(this.#t.algorithm).map(async t=>{let n=ht(
(i,s)=>{this.#h(i,s,t)});await this.#e.registrar.handle(ke(this.#t.name,t),n,e)})])}async unregister(){
this.#s&&(this.#s=!1,await Promise.all([this.pool.stop(),...Gt(this.#t.algorithm).
map(async e=>{await this.#e.registrar.unhandle(ke(this.#t.name,e))})]))}addresses(){
return this.#o??=[...new Set(this.#e.addressManager.getAddresses().map(D))].sort(
Yn)}multiaddrsOf(e){return Xt(e,this.addresses()).map(t=>ni(this.#c??t,t))}listen(e){
let t=()=>{this.#o=void 0};return t(),this.receiver=e,this.#a=performance.now(),
this.#e.events.addEventListener("self:peer:update",t),()=>{this.receiver=void 0,
this.#e.events.removeEventListener("self:peer:update",t);for(let n of this.#r)n.
abort();this.#n.abortAll()}}async send(e,t,n,i){let s=this.#n.get(i?"inbound":"o\
utbound",e.id,t);if(s===void 0&&i)throw new Error("the stream is closed");(s??await this.#u(
e,t)).send(n)}async locate(e){let[t,n]=$t(e),i=D(t);if(!(n!==void 0&&this.owner?.
admits(n.toString())!==!0))return this.#m(async s=>{if(await this.#l(s),this.addresses().
includes(i)||n?.toString()===this.id)return;let o=n===void 0?this.#e.connectionManager.
getConnections().find(({remoteAddr:d})=>D(d)===i):this.pool.existing(n,!1),{remotePeer:a}=o??
await this.pool.dial(n,[t],{signal:s});return{id:a.toString(),addresses:[i]}},fs)}retain(e){
e.size>0&&performance.now()-this.#d<ci/2||(this.#d=performance.now(),this.#n.sweep(
e),this.pool.sweep())}async#l(e){let t=this.#a+ps,{addressManager:n}=this.#e;for(;performance.
now()<t&&n.getAddresses().length<n.getListenAddrs().length;)await new Promise(i=>setTimeout(
i,5)),e.throwIfAborted(),this.#o=void 0}#h(e,t,n){this.pool.calledOn(t),this.receiver!==
void 0&&this.owner?.admits(t.remotePeer.toString())===!0?this.#n.add(e,t,n):e.abort(
new Error("the slicer stopped, or does not admit the peer"))}async#u(e,t){let n=t+
e.id,i=this.#i.get(n);return i===void 0&&(i=this.#m(async s=>this.#f(e,t,s)).finally(
()=>this.#i.delete(n)),this.#i.set(n,i)),i}async#f(e,t,n){let i=Ee(e.id),s=t==="\
find",o=this.pool.existing(i,s);if(o!==void 0)try{return await this.#p(o,t,n)}catch(a){
if(o.status==="open"||n.aborted)throw a}return this.#p(await this.pool.dial(i,Xt(
e,this.addresses()),{signal:n,force:s}),t,n)}async#p(e,t,n){try{let i=await e.newStream(
ke(this.#t.name,t),{signal:n,runOnLimitedConnection:!0});return n.aborted&&i.abort(
n.reason),n.throwIfAborted(),this.#c=e.remoteAddr,this.#n.add(i,e,t)}catch(i){throw i?.
name==="UnsupportedProtocolError"&&this.owner?.shun(e.remotePeer.toString()),i}}async#m(e,t=5e3){
let n=new AbortController,i=setTimeout(()=>{n.abort()},t);us(1/0,n.signal),this.#r.
add(n);try{return await e(n.signal)}finally{clearTimeout(i),this.#r.delete(n)}}};var bs=2,te=class extends Q{[Symbol.toStringTag]="@p2p-slicer/libp2p";[ys]=["@p2\
p-slicer/slicer"];[gs]=["@libp2p/identify"];settings;#e;#t;#n;#i;#r;constructor(e,{
settings:t,seeds:n,attribute:i,admit:s}){let o=e.logger.forComponent(`p2p-slicer\
:${t.name}`),a=new gt(e,t,o);super({settings:t,seeds:n,attribute:i,transport:a,admit:s&&
Ss(s)}),this.settings=t,this.#e=e,this.#t=o,this.#n=a,this.#i=e.metrics&&Jn(e.metrics,
t.name),a.owner={admits:d=>this.admits(d),shun:d=>{this.machine.shun(d)}},this.onSliceChange(
({slice:d,rank:c,confidence:l})=>{o("now in slice %s, at rank %s with confidence\
 %s",d.name,c.toFixed(4),l.toFixed(2))})}async start(){await this.#n.register()}afterStart(){
this.begin(),this.#r??=Qn(this.#e,{name:this.settings.name,pool:this.#n.pool,lonely:()=>this.
stats.view<bs,introduce:e=>this.#n.receiver?.introduce(e),mismatch:(e,t)=>{this.
warnOfMismatch(e,t)}})}beforeStop(){this.#r?.(),this.#r=void 0,this.end()}async stop(){
this.beforeStop(),await this.#n.unregister()}afterRound(){this.#i?.(this)}log({message:e}){
this.#t.error("%s",e)}trace(e,t,n){this.#t("%s %s - %e",e,t,n)}present(e){let t=this.#n.
multiaddrsOf(e);return t.length===0?void 0:{id:Ee(e.id),multiaddrs:t}}};function Ss(r){
return e=>{let t;try{t=Ee(e)}catch{return!1}return r(t)}}function ol(r){let e=at(r),t=dt(r.bootstrap,"a multiaddr such as /ip4/127.0.0.1/\
tcp/4001",jn),{attribute:n,admit:i}=r;return s=>new te(s,{settings:e,seeds:t,attribute:n,
admit:i})}import{serviceDependencies as ws}from"@libp2p/interface";var ne=class extends Error{name="SliceUnreachableError"};var bt=class{slice;topic;createdAt=performance.now();neededAt=performance.now();#e;#t=new AbortController;#n=[];#i;#r=-1/0;#o=3;#s=0;constructor(e,t,n){
this.#e=e,this.slice=t,this.topic=n}get live(){let e=new Set(this.#e.pubsub.getSubscribers(
this.topic).map(String));return this.#n.map(String).filter(t=>e.has(t))}async tend(e){
let t=this.live.length;t<this.#s&&(this.#o=3),this.#s=t;let n=t===4?200:e?Math.min(
this.#o,6):this.#o;!(performance.now()-this.#r>=n*Math.max(this.#e.slicer.settings.
period,100))||this.#i!==void 0||(this.#o=Math.min(2*this.#o,48),this.#i=this.#a().
finally(()=>{this.#i=void 0,this.#r=performance.now()}),await this.#i)}async release(){
this.#t.abort(),await this.#i?.catch(()=>{}),await this.#d([])}async#a(){let e=await this.#e.
slicer.findPeers({slice:this.slice.index,count:4,signal:this.#t.signal}),t=this.
live,n=this.#n.filter(i=>t.includes(i.toString())&&!e.some(({id:s})=>s.equals(i)));
await this.#d([...e.map(({id:i})=>i),...n].slice(0,4))}async#d(e){let t=`mate:${this.
topic}`,n=this.#n.filter(s=>!e.some(o=>o.equals(s)));this.#n=e;let i=600*Math.max(
this.#e.slicer.settings.period,100);await Promise.all([...e.map(async s=>this.#e.
peerStore.merge(s,{tags:{[t]:{value:20,ttl:Math.ceil(i)}}})),...n.map(async s=>this.#e.
peerStore.merge(s,{tags:{[t]:void 0}}))])}};var vs=5,Es=60,xs=8,ks=8,As=15e3,Ms=50,ui=1024,ie=12,Ps=4096,St=class{[Symbol.toStringTag]="\
@p2p-slicer/libp2p/topics";[ws]=["@p2p-slicer/slicer","@libp2p/pubsub"];#e;#t;#n;#i=new Set;#r=new S(
Ps);#o=new Map;#s=new Map;#a;#d=0;constructor(e,t){this.#e=e,this.#t=t,this.#n=e.
logger.forComponent(`p2p-slicer:topics:${t.name}`)}start(){}afterStart(){let e=this.#g(
"slicer",a=>a instanceof te),t=this.#g("pubsub",a=>typeof a.getMeshPeers=="funct\
ion"),n=a=>{this.#p(a)},i=setInterval(()=>{this.#h()},Math.max(e.settings.period,
100)),s=e.onSliceChange(()=>{this.#h()});t.addEventListener("message",n);let o=()=>{
clearInterval(i),s(),t.removeEventListener("message",n);for(let a of this.#s.keys())
t.unsubscribe(a);this.#s.clear()};this.#a={slicer:e,pubsub:t,peerStore:this.#e.peerStore,
end:o}}async beforeStop(){this.#a?.end(),this.#a=void 0,await Promise.all([...this.#o.
values()].map(async e=>this.#f(e)))}async stop(){await this.beforeStop()}onMessage(e){
if(typeof e!="function")throw new u("listener","a function",e);let t={listener:e};
return this.#i.add(t),()=>{this.#i.delete(t)}}async publish(e,t={}){if(M("the op\
tions",t,["slice","signal"]),!(e instanceof Uint8Array))throw new u("data","a Ui\
nt8Array",e);let{partition:n}=this.#m().slicer.settings,i=t.slice===void 0?[void 0]:
new Set([t.slice].flat().map(o=>n.find(o)));if(this.#d>=ui)throw new ne(`${ui} m\
essages are already waiting to be published`);let s=new Uint8Array(ie+e.length);
crypto.getRandomValues(s.subarray(0,ie)),s.set(e,ie),this.#d++;try{for(let o of i)
await this.#c(o,s,t.signal)}finally{this.#d--}}async#c(e,t,n){let i=performance.
now()+As;for(;;){n?.throwIfAborted();let s=this.#m(),o=e??s.slicer.slice;if(o!==
void 0&&await this.#l(s,o,t))return;if(performance.now()>=i){let a=o===void 0?"t\
his node has no slice yet":`no other member of ${o.name} could be reached`;throw new ne(
`the message was not sent: ${a}`)}await new Promise(a=>setTimeout(a,Ms))}}async#l(e,t,n){
let i=this.#u(e,t);if(i.live.length===0||t===e.slicer.slice&&e.pubsub.getMeshPeers(
i.topic).length===0)return this.#y(i.tend(!0)),!1;try{return(await e.pubsub.publish(
i.topic,n)).recipients.length>0}catch(s){if(String(s).includes("NoPeersSubscribe\
dToTopic"))return!1;throw s}}#h(){let e=this.#a,t=e?.slicer.slice;if(e===void 0||
t===void 0)return;let n=performance.now(),i=Math.max(e.slicer.settings.period,100),
s=this.#u(e,t);this.#s.has(s.topic)||e.pubsub.subscribe(s.topic),this.#s.set(s.topic,
{slice:t,leftAt:1/0});for(let[o,a]of this.#s)a.slice!==t&&(a.leftAt=Math.min(a.leftAt,
n)),!(n-a.leftAt<vs*i)&&(e.pubsub.unsubscribe(o),this.#s.delete(o));for(let o of this.#o.
values())n-o.neededAt>Es*i&&this.#f(o);n-s.createdAt>=ks*i&&this.#y(s.tend(!1))}#u(e,t){
let n=this.#o.get(t);if(n===void 0){let i=[...this.#o.values()].filter(s=>s.slice!==
e.slicer.slice);i.length>=xs&&this.#f(i.reduce((s,o)=>o.neededAt<s.neededAt?o:s)),
n=new bt(e,t,`p2p-slicer/${e.slicer.settings.name}/${this.#t.name}/${t.index}`),
this.#o.set(t,n)}return n.neededAt=performance.now(),n}async#f(e){this.#o.delete(
e.slice),await e.release().catch(t=>{this.#n("could not remove tags - %e",t)})}#p({
detail:{topic:e,data:t,from:n}}){let i=this.#s.get(e)?.slice;if(i===void 0||t.length<
ie)return;let s=`${n?.toString()} ${t.subarray(0,ie).join()}`;if(!this.#r.has(s)){
this.#r.set(s,!0);for(let{listener:o}of this.#i)new Promise(a=>{a(o({from:n,slice:i,
data:t.subarray(ie)}))}).catch(a=>{this.#n.error("a message listener failed - %e",
a)})}}#m(){if(this.#a===void 0)throw new R;return this.#a}#g(e,t){let n=this.#t[e],
i;try{i=this.#e[n]}catch{}if(i==null||!t(i))throw new u(e,`the key of a ${e==="s\
licer"?"slicer":"gossipsub"} service of this node`,n);return i}#y(e){e.catch(t=>{
this.#n("could not look for slice-mates - %e",t)})}};function vl(r={}){M("the options",r,["slicer","pubsub","name"]);let{slicer:e="sl\
icer",pubsub:t="pubsub",name:n="default"}=r;for(let[i,s]of Object.entries({slicer:e,
pubsub:t}))if(typeof s!="string")throw new u(i,"the key of a service",s);return oe(
"name",n),i=>new St(i,{slicer:e,pubsub:t,name:n})}export{u as InvalidOptionError,ne as SliceUnreachableError,R as SlicerStoppedError,
$ as TooManySearchesError,vl as sliceTopics,ol as slicer};
