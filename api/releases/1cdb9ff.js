/* eslint-disable */
// Release 1cdb9ff, as bundled by test/release/bundle.ts. Do not edit.
var Po=new Map,y=class{#e;#t=Po;constructor(e){this.#e=e}get size(){return this.#t.
size}has(e){return this.#t.has(e)}get(e){return this.#t.get(e)}set(e,t){return this.#t===
Po&&(this.#t=new Map),this.delete(e),this.size>=this.#e&&this.delete(this.#t.keys().
next().value),this.#t.set(e,t),this}delete(e){return this.#t.delete(e)}clear(){this.#t.
clear()}keys(){return this.#t.keys()}values(){return this.#t.values()}[Symbol.iterator](){
return this.#t.entries()}};var m=class extends Error{name="InvalidOptionError";constructor(e,t,n){super(`${e}\
 must be ${t}, but got ${ql(n)}`)}},se=class extends Error{name="SlicerStoppedEr\
ror";constructor(){super("the slicer is not running")}},Ge=class extends Error{name="\
TooManySearchesError";constructor(e){super(`${e} findPeers calls are already und\
er way`)}};function J(r){return r instanceof Error?r.message:typeof r=="string"?
r:"no reason given"}function ql(r){return typeof r=="string"?JSON.stringify(r.slice(
0,200)):typeof r=="bigint"?`the bigint ${r}`:typeof r=="function"?"a function":Array.
isArray(r)?`a list of ${r.length}`:typeof r=="object"&&r!==null?"an object":String(
r)}function Se(r,e,t,n){if(Number.isInteger(e)&&e>=t&&e<=n)return e;throw new m(r,`\
a whole number from ${t} to ${n}`,e)}function Ae(r,e,t,n){if(typeof e=="number"&&
e>=t&&e<=n)return e;throw new m(r,`a number from ${t} to ${n}`,e)}function re(r,e){
if(typeof e=="boolean")return e;throw new m(r,"true or false",e)}function $e(r,e){
if(Number.isFinite(e))return e+0;throw new m(r,"a finite number",e)}function gt(r,e){
if(typeof e=="string"&&/^[\w.-]{1,64}$/.test(e))return e;throw new m(r,"1 to 64 \
letters, digits, dots, underscores or hyphens",e)}function bt(r,e,t){if(t.includes(
e))return e;throw new m(r,`one of ${t.map(n=>`'${n}'`).join(", ")}`,e)}function D(r,e,t){
if(typeof e!="object"||e===null)throw new m(r,"an object",e);for(let n of Object.
keys(e))bt(`each key of ${r}`,n,t)}function b(r,e){return r.attribute===e.attribute?r.tie-e.tie:r.attribute<e.attribute?
-1:1}function j(r,e){let t=0,n=r.length;for(;t<n;){let s=t+n>>1;b(r[s],e)<0?t=s+
1:n=s}return t}function q(r){return r=Math.imul(r^r>>>16,2246822507),r=Math.imul(
r^r>>>13,3266489909),(r^r>>>16)>>>0}function M(r){let e=2166136261;for(let t=0;t<
r.length;t++)e=Math.imul(e^r.charCodeAt(t),16777619);return q(e)}var St=16,Lo=128,_o=256,Yl=/^[\w./-]{1,64}$/,ce=Object.freeze({});function Xe(r){
let e=Ho("labels",r).map(([t,n])=>[t,Vs(`labels.${t}`,n)]);return Object.freeze(
Object.fromEntries(e))}function zs(r){return Object.fromEntries(Ho("where",r).map(
([e,t])=>[e,(typeof t=="object"&&t!==null?Zl:Vs)(`where.${e}`,t)]))}function Y(r,e){
return Object.entries(e).every(([t,n])=>{let s=Object.hasOwn(r,t)?r[t]:void 0;return typeof n==
"object"?Ql(s,n):s===n})}function Uo(r,e){return r===e?!0:Object.keys(r).length===
Object.keys(e).length&&Y(r,e)}function Ql(r,e){let{min:t,max:n,above:s,below:i,in:o,
not:a}=e;if(o!==void 0&&!o.some(c=>c===r)||a!==void 0&&[a].flat().some(c=>c===r))
return!1;let d=(t??n??s??i)!==void 0||(o??a)===void 0;return typeof r!="number"?
!d:r>=(t??-1/0)&&r<=(n??1/0)&&r>(s??-1/0)&&r<(i??1/0)}function Ho(r,e){if(!(Object.
prototype.toString.call(e)==="[object Object]"))throw new m(r,"an object such as\
 { gpu: true }",e);let n=Object.entries(e);if(n.length>St)throw new m(`the numbe\
r of keys in ${r}`,`at most ${St}`,n.length);let s=n.find(([o])=>!Yl.test(o));if(s===
void 0)return n;let i="1 to 64 letters, digits, dots, slashes, underscores or hy\
phens";throw new m(`each key of ${r}`,i,s[0])}function Vs(r,e){if(typeof e=="boo\
lean")return e;if(typeof e=="number"&&Number.isFinite(e))return e+0;if(typeof e==
"string"&&e.length<=Lo)return e;let t=`true, false, a finite number or a string \
of at most ${Lo} characters`;throw new m(r,t,e)}function Zl(r,e){if(Array.isArray(
e))throw new m(r,"a value, or { in: [...] } for a list",e);D(r,e,["min","max","a\
bove","below","in","not"]);let{min:t,max:n,above:s,below:i,in:o,not:a}=e;for(let[
d,l]of Object.entries({min:t,max:n,above:s,below:i}))if(!(l===void 0||typeof l==
"number"&&!Number.isNaN(l)))throw new m(`${r}.${d}`,"a number",l);if((n??1/0)<(t??
-1/0))throw new m(`${r}.max`,"a number that is not below min",n);return{min:t,max:n,
above:s,below:i,in:o===void 0?void 0:Do(`${r}.in`,o),not:a===void 0?void 0:Do(`${r}\
.not`,[a].flat())}}function Do(r,e){if(!Array.isArray(e)||e.length>_o)throw new m(
r,`a list of at most ${_o} values`,e);return Array.from(e,t=>Vs(r,t))}function we(r,e){return typeof r=="string"&&r.length<=e&&/^[\x20-\x7e]+$/.test(r)}var Bo=1e4,xe=100,en=1e-6;function tn(r){let e=Array.isArray(r)?r.length:r;if(typeof e!=
"number"||!Number.isInteger(e)||e<1||e>Bo){let n=`a whole number from 1 to ${Bo}\
, or a list of as many { name, share } or { name, count }`;throw new m("slices",
n,r)}if(typeof r=="number")return Array.from({length:e},(n,s)=>({name:`slice-${s}`,
share:1/e,count:0}));let t=Array.from(r,Jl);return jl(t),ec(t),tc(t)}function Jl(r,e){
let t=`slices[${e}]`,{name:n,share:s,count:i,dialable:o}=r??{},a=n??`slice-${e}`;
if(s!==void 0&&i!==void 0)throw new m(`${t}.count`,"left out where there is a sh\
are",i);let d=re(`${t}.dialable`,o??!1);if(i!==void 0)return{name:a,share:0,count:Se(
`${t}.count`,i,1,xe),dialable:d};if(d)throw new m(`${t}.dialable`,"left out wher\
e there is no count",o);if(s===void 0&&typeof r=="object"&&r!==null)return D(t,r,
["name","share","count","dialable"]),{name:a,share:0,count:0};if(typeof s=="numb\
er"&&s>en&&s<=1)return{name:a,share:s,count:0};throw new m(`${t}.share`,`a numbe\
r above ${en} and at most 1`,s)}function jl(r){let e=new Set;r.forEach(({name:t},n)=>{
let s=`slices[${n}].name`;if(typeof t!="string"||t==="")throw new m(s,"a string \
that is not empty",t);if(e.has(t))throw new m(s,"unique among the slices",t);if(t===
"top"&&n<r.length-1)throw new m(s,"another name, as 'top' means the highest slic\
e",t);e.add(t)})}function ec(r){let e=r.findIndex(({count:s})=>s>0);if(e<0)return;
if(e===0)throw new m("slices[0].count","left out, as some slice must take all ot\
her nodes",r[0].count);let t=r.findIndex(({count:s},i)=>i>e&&s===0);if(t>=0)throw new m(
`slices[${t}].count`,"given, as counted slices are the highest",void 0);let n=r.
reduce((s,{count:i})=>s+i,0);if(n>xe)throw new m("the sum of the counts in slice\
s",`at most ${xe}`,n)}function tc(r){let e=r.reduce((i,{share:o})=>i+o,0),t=Number(
e.toFixed(9)),[n,s]=r.filter(({share:i,count:o})=>i===0&&o===0);if(s!==void 0){let i="\
a number, as only one slice can take the rest";throw new m(`slices[${r.indexOf(s)}\
].share`,i,void 0)}if(n!==void 0){if(1-e>en)return r.map(i=>i===n?{...i,share:1-
e}:i);throw new m("the sum of the shares in slices",`below 1, to leave a rest fo\
r ${n.name}`,t)}if(Math.abs(e-1)>en)throw new m("the sum of the shares in slices",
"1",t);return r.map(i=>({...i,share:i.share/e}))}var Fo=1e-9,ze=class{slices;fingerprint;narrowest;seats;dialable;description;#e;#t;constructor(e){
let t=tn(e);this.slices=Object.freeze(ic(t));let n=this.slices.filter(({count:a})=>a===
void 0),s=this.slices.slice(n.length);this.#e=n.map(({upper:a})=>a+Fo),this.#t=s.
toReversed().flatMap(a=>new Array(a.count??0).fill(a)),this.narrowest=Math.min(...n.
map(({lower:a,upper:d})=>d-a)),this.seats=this.#t.length,this.dialable=s.some(({
dialable:a})=>a);let i=s.map(({count:a,dialable:d=!1})=>`#${a}${d?"d":""}`),o=[...n.
map(({upper:a})=>Math.round(a*1e9)),...i];this.fingerprint=M(o.join()),this.description=
typeof e=="number"?e:sc(t)}equals({fingerprint:e,slices:t}){return e===this.fingerprint&&
this.slices.every(({name:n},s)=>n===t[s]?.name)}seat(e){let t=new Map,n=[...this.#t];
for(let s=e.length-1;s>=0&&n.length>0;s--){let{tie:i,addresses:o}=e[s],a=o?.length===
0?n.findIndex(({dialable:d})=>d!==!0):0;a>=0&&t.set(i,n.splice(a,1)[0])}return t}seatAt(e){
return this.#t[e]}atPlace(e,t){return this.seatAt(t-1-e)??this.at((e+1)/t)}at(e){
return this.slices[this.indexAt(e)]}indexAt(e){let t=0;for(let n=this.#e.length-
1;t<n;){let s=t+n>>1;e<=this.#e[s]?n=s:t=s+1}return t}margin(e){let{lower:t,upper:n}=this.
at(e);return Math.min(t===0?1/0:e-t,n===1?1/0:Math.abs(n-e))}find(e){let t=this.
slices.length-1;if(e==="top")return this.slices[t];let n=this.slices.find(({index:s,
name:i})=>e===s||e===i);if(n!==void 0)return n;throw new m("slice",`an index fro\
m 0 to ${t}, a slice's name or 'top'`,e)}};function wt(r,e){return(Math.floor((r+
Fo)*e)+.5)/e}function ic(r){let e=r.findLastIndex(({count:s})=>s===0),t=0,n=0;return r.
map(({name:s,share:i,count:o,dialable:a=!1},d)=>{let l=n;return t+=i,n=d>=e?1:Number(
t.toFixed(12)),Object.freeze({index:d,name:s,lower:l,upper:n,...o>0&&{count:o},...a&&
{dialable:a}})})}function sc(r){return r.length<=40&&r.every(({name:t})=>t.length<=
40)?r.map(Ys):void 0}function Ys({name:r,share:e,count:t,dialable:n=!1}){return t>
0?{name:r,count:t,...n&&{dialable:n}}:{name:r,share:e}}function B(r,e){return r[Math.floor(e()*r.length)]}function W(r,e,t){let n=Math.
min(e,r.length);for(let s=0;s<n;s++){let i=s+Math.floor(t()*(r.length-s)),o=r[i];
r[i]=r[s],r[s]=o}return r.slice(0,n)}function _(r){return 1+Math.floor(r()*1073741823)}var vt=["riffle","ranking","mod-jk","jk"],rc=["attribute","slices","algorithm","\
window","period","viewSize","name","admit","bootstrap","rest","smoothing","margi\
n","observer","labels","roster","olderPeers","minSize"],Wo=1e6,nn=64,oc=1e6,Ko=864e5;
function sn(r,e=[]){D("the options",r,[...rc,...e]);let{attribute:t,slices:n=10,
algorithm:s="riffle",window:i=2e3}=r,{period:o=1e3,viewSize:a=20,name:d="default",
admit:l}=r,c=re("observer",r.observer??!1);if(!c&&typeof t!="function"&&!Number.
isFinite(t))throw new m("attribute","a finite number, or a function that returns\
 one",t);if(i!==1/0&&!(Number.isInteger(i)&&i>=1&&i<=Wo))throw new m("window",`a\
 whole number from 1 to ${Wo}, or Infinity`,i);if(l!==void 0&&typeof l!="functio\
n")throw new m("admit","a function of a peer id",l);return Go({partition:new ze(
n),algorithm:bt("algorithm",s,vt),period:Ae("period",o,1,Ko),viewSize:Se("viewSi\
ze",a,2,200),name:gt("name",d),rest:re("rest",r.rest??!0),roster:re("roster",r.roster??
!0),olderPeers:re("olderPeers",r.olderPeers??!0),smoothing:Ae("smoothing",r.smoothing??
0,0,365*Ko),margin:Ae("margin",r.margin??0,0,.5),minSize:Se("minSize",r.minSize??
2,1,oc),observer:c,learnsSlices:c&&r.slices===void 0,labels:r.labels===void 0?ce:
Xe(r.labels),window:i})}function Qs(r,e){return Go({...r,partition:new ze(e)})}function rn(r){
return r.observer===!0?0:r.attribute}function Go(r){let{algorithm:e,observer:t,partition:n}=r;
if(!r.roster&&!r.olderPeers)throw new m("olderPeers","true without a roster, as \
the node is an older one itself",!1);if(e==="riffle")return r;if(t)throw new m("\
algorithm","'riffle' for an observer, as no other sums up the network",e);if(r.minSize>
2)throw new m("algorithm","'riffle' for a minSize above 2, as no other knows the\
 size",e);if(n.seats>0){let s="'riffle' where a slice has a count, as no other c\
an tell exactly who the best are";throw new m("algorithm",s,e)}return r}function on(r,e,t){
if(r===void 0)return[];if(!Array.isArray(r)||r.length>nn)throw new m("bootstrap",
`a list of at most ${nn} addresses`,r);return Array.from(r,(n,s)=>{let i=t(n);if(i===
void 0)throw new m(`bootstrap[${s}]`,e,n);return i})}var ac=[];function A(r){return{id:r,addresses:ac}}function an(r){return r.channel!=="upd"&&r.reply}function $o({channel:r}){return r===
"roster"?"riffle":r}var dn=class{now=0;#e;#t=0;constructor(e){this.#e=e}after(e){let t=this.now+Math.
ceil(e),n=this.#t<=this.now;return this.#t=Math.max(this.#t,t),n&&this.#t>this.now&&
this.#e(),t}beat(){this.now++,this.#t>this.now&&this.#e()}};function kt(r,{period:e}){
return Math.ceil(r*100/e)+1}import{MaxLengthError as Lc}from"protons-runtime";import{reader as dc,writer as lc}from"protons-runtime";var Xo=new DataView(new ArrayBuffer(8));function Re(r){return Xo.setFloat64(0,r),
Xo.getBigUint64(0).toString(16).padStart(16,"0")}function ln({id:r,addresses:e},t,n){let s=Re(t);return{id:r,addresses:e,attribute:t,
tie:M(r),signature:n,mark:M(`${r}
${s}`),bits:s}}function Zs(r,e,t){let{id:n,addresses:s,attribute:i,bits:o=Re(i)}=t;
return["p2p-slicer claim",r,e,n,o,...s].join(`
`)}var Ve=class extends Error{name="InvalidFrameError"};function S(r,e){if(!r)throw new Ve(
e)}function F(r){return S(Number.isFinite(r),"an attribute is not finite"),r+0}function qe(r){
let e=r.every(t=>we(t,320));return S(e,"an address is empty, too long or not pri\
ntable ASCII"),r.slice()}function Oe(r){return S(we(r,128),"an id is empty, too \
long or not printable ASCII"),r}function At(r){return S(r.length<=1200,`a signat\
ure is over ${1200} bytes`),Uint8Array.from(r)}var Js=xe+1;function zo({epoch:r,marks:e,cut:t,claims:n}){return{epoch:r,marks:e&&
js(e),cut:t,claims:n.map(cc)}}function Vo({epoch:r,marks:e,cut:t,claims:n}){return{
epoch:r,marks:e&&er(e,Js),cut:t===void 0?void 0:F(t),claims:n.map(hc)}}function js(r){
let e=lc();for(let t of r)e.fixed32(t);return e.finish()}function er(r,e){S(r.length%
4===0&&r.length<=4*e,`a list is not of at most ${e} words of 32 bits`);let t=dc(
r);return Array.from({length:r.length/4},()=>t.fixed32())}function cc({id:r,addresses:e,
attribute:t,signature:n}){return{id:r,addresses:e,attribute:t,signature:n}}function hc({
id:r,addresses:e,attribute:t,signature:n}){let s={id:Oe(r),addresses:qe(e)};return ln(
s,F(t),At(n))}function Ye({peer:{id:r,addresses:e,attribute:t,rank:n,reached:s},age:i}){return{
id:r,addresses:e,attribute:t,rank:n,reached:s,age:Math.min(i,65535)}}function hn(r){
return{...Ye({peer:r,age:0}),id:""}}function Rt(r){return S(r.age<=65535,`an age\
 is over ${65535}`),{peer:Mt(Oe(r.id),r),age:r.age}}function Mt(r,{addresses:e,attribute:t,
rank:n,reached:s}){return S(n>=0&&n<=1,"a rank is not from 0 to 1"),{id:r,addresses:qe(
e),attribute:F(t),tie:M(r),rank:n,reached:s}}function un(r){return Object.entries(r).map(([e,t])=>uc(e,t))}function fn(r){return r.
length===0?ce:Xe(Object.fromEntries(r.map(({key:e,text:t,number:n,flag:s})=>[e,t??
n??s])))}function uc(r,e){return typeof e=="string"?{key:r,text:e}:typeof e=="nu\
mber"?{key:r,number:e}:{key:r,flag:e}}function qo(r){let{slice:e,borderline:t,sender:n,entries:s,range:i,ties:o=[],highest:a=!1,
labels:d={}}=r;return{slice:e+1,borderline:t,sender:n&&hn(n),entries:s.map(Ye),lower:i?.
lower??0,upper:i?.upper??0,ties:js(o),highest:a,labels:un(d)}}function Yo(r,e){let{
lower:t,upper:n}=e;return S(t>=0&&t<=n&&n<=1,"the range is not one of ranks"),{channel:"\
find",slice:e.slice-1,borderline:e.borderline,sender:e.sender&&Mt(r,e.sender),entries:e.
entries.map(Rt),range:n===0?void 0:{lower:t,upper:n},ties:e.ties.length===0?void 0:
er(e.ties,32),highest:e.highest||void 0,labels:e.labels.length===0?void 0:fn(e.labels)}}var Qe=class{numbers;constructor(e){this.numbers=e.slice()}attribute(e){return this.
numbers[2*e]}tie(e){return this.numbers[2*e+1]}key(e){return{attribute:this.attribute(
e),tie:this.tie(e)}}attributesOf(e){let t=[];for(let n=this.numbers.indexOf(e);n>=
0;n=this.numbers.indexOf(e,n+1))n%2===1&&t.push(this.numbers[n-1]);return t}put(e,t,n){
this.numbers[2*e]=t,this.numbers[2*e+1]=n}compare(e,{attribute:t,tie:n}){return this.
attribute(e)===t?this.tie(e)-n:this.attribute(e)<t?-1:1}},mn=-1,tr=.5;function pn(r){
return Array.from({length:2*r},(e,t)=>t%2===0?tr:mn)}var w=128,fc=pn(w),ve=class r extends Qe{constructor(){super(fc)}static of(e){let t=new r;
return e.forEach(({attribute:n,tie:s},i)=>{t.put(i,n,s)}),t}get cards(){return Array.
from({length:w},(e,t)=>this.key(t))}insert(e,t,n){let s={attribute:t,tie:n},i=e;
for(;i>0&&this.compare(i-1,s)>0;)this.put(i,this.attribute(i-1),this.tie(i-1)),i--;
this.put(i,t,n)}countBelow(e){let t=0,n=w;for(;t<n;){let s=t+n>>1;this.compare(s,
e)<0?t=s+1:n=s}return t}};var Ze=360;function nr({keys:r,exact:e},t){return e&&!r.some(n=>n.tie===t)}function ir(r,e){
return r.size+Number(nr(r,e))}function yn(r){let{keys:e,size:t}=r;return e.length<=
Ze?r:{keys:Array.from({length:w},(s,i)=>e[Math.floor((i+.5)*e.length/w)]),exact:!1,
size:t}}function oe(r,e){return r.exact?(r.keys.filter(n=>n.tie!==e.tie&&b(n,e)<
0).length+1)/ir(r,e.tie):Math.min(1,mc(r.keys,e)+.5/r.size)}function Qo(r,e){let t={
attribute:e,tie:1/0};if(!r.exact)return oe(r,t);let n=j(r.keys,t);return r.keys[n-
1]?.attribute===e?n/r.size:(n+1)/(r.size+1)}function Te(r,e){if(e===0)return r;let t=r.
keys.map(({attribute:n,tie:s})=>({attribute:n+e,tie:s}));return t.every(({attribute:n})=>Number.
isFinite(n))?{...r,keys:t.sort(b)}:r}function Zo({keys:r},e){let t=Math.ceil(e*r.
length-1e-9)-1;return r[Math.max(0,t)].attribute}function mc(r,e){let t=j(r,e);if(t===
0||t===r.length)return(t===0?.25:t-.25)/r.length;let[n,s,i]=[r[t-1],e,r[t]].map(
({attribute:a})=>a/2),o=s===n||s===i;return(t-.5+(o?.5:(s-n)/(i-n)))/r.length}var pc=11754943508222875e-54,yc=2**127;function Jo(r){if(Math.abs(r)<pc||Math.abs(
r)>yc)return r;let e=34359738369*r;return e-(e-r)}var gc=2**27-2,bc={code(r,e){let t=e-r|0;return r+t===e&&t>=0&&t<=gc?t+1:0},after:(r,e)=>r+
e},sr=class{#e=new Float32Array(1);#t=new Int32Array(this.#e.buffer);code(e,t){let n=this.#n(
t),s=n-this.#n(e);return s>=0&&this.#i(n)===t?s+1:0}after(e,t){return this.#i(this.#n(
e)+t)}#n(e){this.#e[0]=Math.abs(e);let t=this.#t[0]>>6;return e<0?-t:t}#i(e){return this.#t[0]=
Math.min(Math.abs(e)*2**6,2147483647),e<0?-this.#e[0]:this.#e[0]}},Sc=new sr;function Ne(r){
return r===!0?Sc:bc}import{reader as rr,writer as or}from"protons-runtime";var Ie=[1,2,3,7],me=Ie.map((r,e)=>ta(Ie.slice(0,e))),Tt=ta(Ie),ea=pn(Tt),Je=class r extends Qe{static none=new r(
ea);static of(e){let t=new r(ea);return e.forEach((n,s)=>{n.forEach(({attribute:i,
tie:o},a)=>{t.put(me[s]+a,i,o)})}),t}get hops(){return me.map((e,t)=>Array.from(
{length:this.#e(t)},(n,s)=>this.key(e+s)))}has(e){return this.tie(e)!==mn}repeats(e){
for(let t=0;t<e;t++)if(this.tie(t)===this.tie(e))return!0;return!1}offering(e){let t=new r(
this.numbers);return t.put(0,e?.attribute??tr,e?.tie??mn),t}relaying(e){let t=new r(
this.numbers);for(let n=1;n<me.length;n++){let s=e.#e(n-1);for(let i=0;i<Ie[n];i++){
let o=i<s?e:this,a=i<s?me[n-1]+i:me[n]+i-s;t.put(me[n]+i,o.attribute(a),o.tie(a))}}
return t}#e(e){let t=0;for(;t<Ie[e]&&this.has(me[e]+t);)t++;return t}};function ta(r){
return r.reduce((e,t)=>e+t,0)}function gn(r,e){let t=or(),n=0;for(let s of wc(r))oa(t,e.code(n,s.card.attribute),
s),n=s.card.attribute;return t.finish()}function bn(r,e,t){let n=rr(r),s=[];for(;s.
length<e;){let i=s.at(-1),{card:o,length:a}=aa(n,t,i?.attribute??0,e-s.length);S(
i===void 0||b(i,o)<0,"the hand is not sorted");for(let d=0;d<a;d++)s.push(o)}return S(
n.pos===n.len,`the hand does not have ${e} cards`),s}function na(r,e){let t=or();
for(let n of r.hops){t.uint32(n.length);for(let s of n)oa(t,e.code(0,s.attribute),
{card:s,length:1})}return t.finish()}function ia(r,e){let t=rr(r),n=Ie.map(s=>{let i=t.
uint32();return S(i<=s,"there are too many samples"),Array.from({length:i},()=>aa(
t,e,0,1).card)});return S(t.pos===t.len,"the samples are malformed"),Je.of(n)}function sa({
draws:r,masses:e}){let t=or();return r.forEach((n,s)=>t.fixed32(n).float(e[s])),
t.finish()}function ra(r){let e=rr(r),t=[],n=[];for(let s=0;s<16;s++)t.push(e.fixed32()),
n.push(e.float());return S(n.every(s=>s>=0&&s<=1),"a mass is not from 0 to 1"),S(
e.pos===e.len,"there are too many tickets"),{draws:t,masses:n}}function wc(r){let e=[];
for(let t of r){let n=e.at(-1);n!==void 0&&b(n.card,t)===0?n.length++:e.push({card:t,
length:1})}return e}function oa(r,e,{card:t,length:n}){let s=n>1;r.uint32(2*e+Number(
s)),e===0&&r.double(t.attribute),r.fixed32(t.tie),s&&r.uint32(n-1)}function aa(r,e,t,n){
let s=r.uint32(),i=s>>>1,o=s%2===1,a=i===0?r.double():e.after(t,i-1),d=r.fixed32(),
l=o?1+r.uint32():1;return S(l<=n,"there are too many cards"),{card:{attribute:F(
a),tie:d},length:l}}var ar=new Uint8Array(0),vc={name:"",share:0,count:0,dialable:!1};function da(r){
let{epoch:e,attribute:t,state:n,floatSteps:s=!1,restingOn:i=0,growth:o=0,wantsSummary:a=!1}=r,
{summary:d,digest:l=0,best:c,slices:h,dissent:u=0}=r,f=Ne(s);return{epoch:e,attribute:t,
hand:n?gn(n.hand.cards,f):ar,spread:n?.spread??0,tickets:n?sa(n.tickets):ar,samples:n?
na(n.samples,f):ar,floatSteps:s,restingOn:i,growth:o,wantsSummary:a,summary:d&&Ec(
d),digest:l,best:c&&zo(c),equalSlices:typeof h=="number"?h:0,slices:typeof h=="o\
bject"?h.map(g=>({...vc,...g})):[],dissent:u}}function la(r){return S(Number.isFinite(
r.growth),"the growth is not finite"),{channel:"riffle",epoch:r.epoch,attribute:F(
r.attribute),state:kc(r),floatSteps:r.floatSteps||void 0,restingOn:r.restingOn||
void 0,growth:r.growth||void 0,wantsSummary:r.wantsSummary||void 0,summary:r.summary&&
Ac(r.summary),digest:r.digest||void 0,best:r.best&&Vo(r.best),slices:xc(r),dissent:r.
dissent||void 0}}function kc({hand:r,spread:e,tickets:t,samples:n,floatSteps:s}){
if(r.length===0)return;S(e>=0&&e<=1,"the spread is not from 0 to 1");let i=Ne(s),
o=bn(r,w,i);return{hand:ve.of(o),spread:e,tickets:ra(t),samples:ia(n,i)}}function Ec({
keys:r,exact:e,size:t,highest:n=[]}){return{...{keys:gn(r,Ne(!0)),count:r.length,
size:e?0:t},highest:gn(n,Ne(!0)),highestCount:n.length}}function Ac({keys:r,count:e,
size:t,highest:n,highestCount:s}){S(e>=1&&e<=Ze,`a summary does not have 1 to ${Ze}\
 keys`),S(s<=Ze,`a summary has over ${Ze} highest keys`);let i={keys:bn(r,e,Ne(!0)),
exact:t===0,size:t||e};return s===0?i:{...i,highest:bn(n,s,Ne(!0))}}function xc({
equalSlices:r,slices:e}){if(r===0&&e.length===0)return;let t=r||e.map(Ys);return tn(
t),t}var Ce=6,Rc=256;function Sn(r,e){let{id:t,addresses:n,version:s,gone:i,attribute:o,
growth:a,labels:d,watcher:l}=r,c=dr(r),h=Oc(c,e);return{id:t,addresses:n,version:s,
gone:i,attribute:o,growth:a,labels:d,watcher:l,tie:M(t),text:c,signature:e,mark:h}}
function dr({id:r,version:e,gone:t,attribute:n,growth:s,watcher:i,labels:o,addresses:a}){
let d=o===void 0?"long":Object.entries(o).map(Mc).sort().join(" ");return[r,e,Number(
t),Re(n),Re(s),i,d,...a].join(`
`)}function je(r,e){return`p2p-slicer note
${r}
${e}`}function wn(r,{mark:e,version:t}){return`p2p-slicer doubt
${r}
${e}
${t}`}function ca(r,e){return r.version!==e.version?r.version>e.version:r.gone===
e.gone?r.mark>e.mark:r.gone}function vn(r){let e=Object.entries(r).flat().join("\
 ");return ha(e).length<=Rc&&!/[\p{Surrogate}\ufeff]/u.test(e)}function ke(r){return r+
1}function lr(r){return(r&1)===1}function Mc([r,e]){return typeof e=="boolean"?`${r}\
=${e}`:typeof e=="number"?`${r}=n${Re(e)}`:`${r}=t${Array.from(ha(e),t=>t.toString(
16).padStart(2,"0")).join("")}`}function ha(r){return new TextEncoder().encode(r)}
function Oc(r,e){let t=1,n=2,s=i=>{t=q(t^i),n=q(n+t)};for(let i=0;i<r.length;i++)
s(r.charCodeAt(i));for(let i of e)s(i);return(t>>>16)*2**32+2*(n>>>1)}function ua(r){let{scope:e,digest:t=0,drift:n=0,older:s=0,starved:i=!1,roll:o=!1,
inventory:a=!1}=r,{marks:d=[],wants:l=[],notes:c=[],doubts:h=[]}=r,u={marks:cr(d),
wants:cr(l),notes:c.map(Tc)};return{scope:e,digest:t,drift:n,older:s,starved:i,roll:o,
inventory:a,...u,doubts:h.map(Ic)}}function fa(r){return S(r.scope<=3,"unknown s\
cope"),{channel:"roster",scope:r.scope,digest:r.digest||void 0,drift:F(r.drift)||
void 0,older:r.older||void 0,starved:r.starved||void 0,roll:r.roll||void 0,inventory:r.
inventory||void 0,marks:kn(hr(r.marks,2048)),wants:kn(hr(r.wants,64)),notes:kn(r.
notes.map(Nc)),doubts:kn(r.doubts.map(Cc))}}function Tc(r){let{id:e,version:t,gone:n,
attribute:s,growth:i,watcher:o,labels:a}=r,d={addresses:r.addresses,labels:un(a??
{})},l=r.signature;return{id:e,version:t,gone:n,attribute:s,growth:i,watcher:o,...d,
longLabels:a===void 0,signature:l}}function Nc(r){let e=fn(r.labels);return S(vn(
e),"the labels of a note are too long"),Sn({id:Oe(r.id),version:ma(r.version),gone:r.
gone,attribute:F(r.attribute),growth:F(r.growth),addresses:qe(r.addresses),labels:r.
longLabels?void 0:e,watcher:r.watcher},At(r.signature))}function Ic({mark:r,version:e,
accuser:t,signature:n}){return{mark:cr([r]),version:e,accuser:t,signature:n}}function Cc({
mark:r,version:e,accuser:t,signature:n}){S(r.length===Ce,"a doubt does not have \
one mark");let s={accuser:Oe(t),signature:At(n)};return{mark:hr(r,1)[0],version:ma(
e),...s}}function ma(r){return S(Number.isSafeInteger(r)&&r>0,"a version is not \
a whole number above 0"),r}function cr(r){let e=new DataView(new ArrayBuffer(Ce*
r.length));return r.forEach((t,n)=>{e.setUint32(Ce*n,t>>>0,!0),e.setUint16(Ce*n+
4,Math.floor(t/2**32),!0)}),new Uint8Array(e.buffer)}function hr(r,e){let t=r.length/
Ce;S(Number.isInteger(t)&&t<=e,`a list is not of at most ${e} marks`);let n=new DataView(
r.buffer,r.byteOffset,r.length),s=i=>n.getUint32(i,!0)+2**32*n.getUint16(i+4,!0);
return Array.from({length:t},(i,o)=>s(Ce*o))}function kn(r){return r.length===0?
void 0:r}import{decodeMessage as K,encodeMessage as G,MaxLengthError as te,message as $}from"protons-runtime";
import{alloc as ee}from"uint8arrays/alloc";var Ct;(s=>{let r;s.codec=()=>(r==null&&
(r=$((i,o,a={})=>{a.lengthDelimited!==!1&&o.fork(),i.algorithm!=null&&i.algorithm!==
0&&(o.uint32(8),o.uint32(i.algorithm)),i.slices!=null&&i.slices!==0&&(o.uint32(16),
o.uint32(i.slices)),i.partition!=null&&i.partition!==0&&(o.uint32(29),o.fixed32(
i.partition)),i.id!=null&&i.id!==0&&(o.uint32(37),o.fixed32(i.id)),i.reply!=null&&
i.reply!==!1&&(o.uint32(40),o.bool(i.reply)),i.link!=null&&i.link!==0&&(o.uint32(
48),o.uint32(i.link)),i.revision!=null&&i.revision!==0&&(o.uint32(56),o.uint32(i.
revision)),i.shuffle!=null&&(o.uint32(66),ur.codec().encode(i.shuffle,o)),i.riffle!=
null&&(o.uint32(74),fr.codec().encode(i.riffle,o)),i.upd!=null&&(o.uint32(82),br.
codec().encode(i.upd,o)),i.swap!=null&&(o.uint32(90),Sr.codec().encode(i.swap,o)),
i.find!=null&&(o.uint32(98),wr.codec().encode(i.find,o)),i.roster!=null&&(o.uint32(
114),vr.codec().encode(i.roster,o)),i.observer!=null&&i.observer!==!1&&(o.uint32(
104),o.bool(i.observer)),a.lengthDelimited!==!1&&o.ldelim()},(i,o,a={})=>{let d={
algorithm:0,slices:0,partition:0,id:0,reply:!1,link:0,revision:0,observer:!1},l=o==
null?i.len:i.pos+o;for(;i.pos<l;){let c=i.uint32();switch(c>>>3){case 1:{d.algorithm=
i.uint32();break}case 2:{d.slices=i.uint32();break}case 3:{d.partition=i.fixed32();
break}case 4:{d.id=i.fixed32();break}case 5:{d.reply=i.bool();break}case 6:{d.link=
i.uint32();break}case 7:{d.revision=i.uint32();break}case 8:{d.shuffle=ur.codec().
decode(i,i.uint32(),{limits:a.limits?.shuffle});break}case 9:{d.riffle=fr.codec().
decode(i,i.uint32(),{limits:a.limits?.riffle});break}case 10:{d.upd=br.codec().decode(
i,i.uint32(),{limits:a.limits?.upd});break}case 11:{d.swap=Sr.codec().decode(i,i.
uint32(),{limits:a.limits?.swap});break}case 12:{d.find=wr.codec().decode(i,i.uint32(),
{limits:a.limits?.find});break}case 14:{d.roster=vr.codec().decode(i,i.uint32(),
{limits:a.limits?.roster});break}case 13:{d.observer=i.bool();break}default:{i.skipType(
c&7);break}}}return d},X)),r);function t(i){return G(i,s.codec())}s.encode=t;function n(i,o){
return K(i,s.codec(),o)}s.decode=n})(Ct||={});var ae;(s=>{let r;s.codec=()=>(r==
null&&(r=$((i,o,a={})=>{if(a.lengthDelimited!==!1&&o.fork(),i.id!=null&&i.id!==""&&
(o.uint32(10),o.string(i.id)),i.addresses!=null&&i.addresses.length>0)for(let d of i.
addresses)o.uint32(18),o.string(d);i.attribute!=null&&i.attribute!==0&&(o.uint32(
25),o.double(i.attribute)),i.rank!=null&&i.rank!==0&&(o.uint32(33),o.double(i.rank)),
i.reached!=null&&i.reached!==!1&&(o.uint32(40),o.bool(i.reached)),i.age!=null&&i.
age!==0&&(o.uint32(48),o.uint32(i.age)),a.lengthDelimited!==!1&&o.ldelim()},(i,o,a={})=>{
let d={id:"",addresses:[],attribute:0,rank:0,reached:!1,age:0},l=o==null?i.len:i.
pos+o;for(;i.pos<l;){let c=i.uint32();switch(c>>>3){case 1:{d.id=i.string();break}case 2:{
if(a.limits?.addresses!=null&&d.addresses.length===a.limits.addresses)throw new te(
'Decode error - repeated field "addresses" had too many elements');d.addresses.push(
i.string());break}case 3:{d.attribute=i.double();break}case 4:{d.rank=i.double();
break}case 5:{d.reached=i.bool();break}case 6:{d.age=i.uint32();break}default:{i.
skipType(c&7);break}}}return d},X)),r);function t(i){return G(i,s.codec())}s.encode=
t;function n(i,o){return K(i,s.codec(),o)}s.decode=n})(ae||={});var ur;(s=>{let r;
s.codec=()=>(r==null&&(r=$((i,o,a={})=>{if(a.lengthDelimited!==!1&&o.fork(),i.sender!=
null&&(o.uint32(10),ae.codec().encode(i.sender,o)),i.entries!=null&&i.entries.length>
0)for(let d of i.entries)o.uint32(18),ae.codec().encode(d,o);if(i.fellows!=null&&
i.fellows.length>0)for(let d of i.fellows)o.uint32(26),ae.codec().encode(d,o);i.
needy!=null&&i.needy!==!1&&(o.uint32(32),o.bool(i.needy)),a.lengthDelimited!==!1&&
o.ldelim()},(i,o,a={})=>{let d={entries:[],fellows:[],needy:!1},l=o==null?i.len:
i.pos+o;for(;i.pos<l;){let c=i.uint32();switch(c>>>3){case 1:{d.sender=ae.codec().
decode(i,i.uint32(),{limits:a.limits?.sender});break}case 2:{if(a.limits?.entries!=
null&&d.entries.length===a.limits.entries)throw new te('Decode error - repeated \
field "entries" had too many elements');d.entries.push(ae.codec().decode(i,i.uint32(),
{limits:a.limits?.entries$}));break}case 3:{if(a.limits?.fellows!=null&&d.fellows.
length===a.limits.fellows)throw new te('Decode error - repeated field "fellows" \
had too many elements');d.fellows.push(ae.codec().decode(i,i.uint32(),{limits:a.
limits?.fellows$}));break}case 4:{d.needy=i.bool();break}default:{i.skipType(c&7);
break}}}return d},X)),r);function t(i){return G(i,s.codec())}s.encode=t;function n(i,o){
return K(i,s.codec(),o)}s.decode=n})(ur||={});var fr;(s=>{let r;s.codec=()=>(r==
null&&(r=$((i,o,a={})=>{if(a.lengthDelimited!==!1&&o.fork(),i.epoch!=null&&i.epoch!==
0&&(o.uint32(8),o.uint32(i.epoch)),i.attribute!=null&&i.attribute!==0&&(o.uint32(
17),o.double(i.attribute)),i.hand!=null&&i.hand.byteLength>0&&(o.uint32(26),o.bytes(
i.hand)),i.spread!=null&&i.spread!==0&&(o.uint32(37),o.float(i.spread)),i.tickets!=
null&&i.tickets.byteLength>0&&(o.uint32(42),o.bytes(i.tickets)),i.samples!=null&&
i.samples.byteLength>0&&(o.uint32(50),o.bytes(i.samples)),i.floatSteps!=null&&i.
floatSteps!==!1&&(o.uint32(56),o.bool(i.floatSteps)),i.restingOn!=null&&i.restingOn!==
0&&(o.uint32(69),o.fixed32(i.restingOn)),i.growth!=null&&i.growth!==0&&(o.uint32(
73),o.double(i.growth)),i.wantsSummary!=null&&i.wantsSummary!==!1&&(o.uint32(80),
o.bool(i.wantsSummary)),i.summary!=null&&(o.uint32(90),mr.codec().encode(i.summary,
o)),i.digest!=null&&i.digest!==0&&(o.uint32(101),o.fixed32(i.digest)),i.best!=null&&
(o.uint32(106),pr.codec().encode(i.best,o)),i.equalSlices!=null&&i.equalSlices!==
0&&(o.uint32(112),o.uint32(i.equalSlices)),i.slices!=null&&i.slices.length>0)for(let d of i.
slices)o.uint32(122),gr.codec().encode(d,o);i.dissent!=null&&i.dissent!==0&&(o.uint32(
128),o.uint32(i.dissent)),a.lengthDelimited!==!1&&o.ldelim()},(i,o,a={})=>{let d={
epoch:0,attribute:0,hand:ee(0),spread:0,tickets:ee(0),samples:ee(0),floatSteps:!1,
restingOn:0,growth:0,wantsSummary:!1,digest:0,equalSlices:0,slices:[],dissent:0},
l=o==null?i.len:i.pos+o;for(;i.pos<l;){let c=i.uint32();switch(c>>>3){case 1:{d.
epoch=i.uint32();break}case 2:{d.attribute=i.double();break}case 3:{d.hand=i.bytes();
break}case 4:{d.spread=i.float();break}case 5:{d.tickets=i.bytes();break}case 6:{
d.samples=i.bytes();break}case 7:{d.floatSteps=i.bool();break}case 8:{d.restingOn=
i.fixed32();break}case 9:{d.growth=i.double();break}case 10:{d.wantsSummary=i.bool();
break}case 11:{d.summary=mr.codec().decode(i,i.uint32(),{limits:a.limits?.summary});
break}case 12:{d.digest=i.fixed32();break}case 13:{d.best=pr.codec().decode(i,i.
uint32(),{limits:a.limits?.best});break}case 14:{d.equalSlices=i.uint32();break}case 15:{
if(a.limits?.slices!=null&&d.slices.length===a.limits.slices)throw new te('Decod\
e error - repeated field "slices" had too many elements');d.slices.push(gr.codec().
decode(i,i.uint32(),{limits:a.limits?.slices$}));break}case 16:{d.dissent=i.uint32();
break}default:{i.skipType(c&7);break}}}return d},X)),r);function t(i){return G(i,
s.codec())}s.encode=t;function n(i,o){return K(i,s.codec(),o)}s.decode=n})(fr||=
{});var mr;(s=>{let r;s.codec=()=>(r==null&&(r=$((i,o,a={})=>{a.lengthDelimited!==
!1&&o.fork(),i.keys!=null&&i.keys.byteLength>0&&(o.uint32(10),o.bytes(i.keys)),i.
count!=null&&i.count!==0&&(o.uint32(16),o.uint32(i.count)),i.size!=null&&i.size!==
0&&(o.uint32(24),o.uint32(i.size)),i.highest!=null&&i.highest.byteLength>0&&(o.uint32(
34),o.bytes(i.highest)),i.highestCount!=null&&i.highestCount!==0&&(o.uint32(40),
o.uint32(i.highestCount)),a.lengthDelimited!==!1&&o.ldelim()},(i,o,a={})=>{let d={
keys:ee(0),count:0,size:0,highest:ee(0),highestCount:0},l=o==null?i.len:i.pos+o;
for(;i.pos<l;){let c=i.uint32();switch(c>>>3){case 1:{d.keys=i.bytes();break}case 2:{
d.count=i.uint32();break}case 3:{d.size=i.uint32();break}case 4:{d.highest=i.bytes();
break}case 5:{d.highestCount=i.uint32();break}default:{i.skipType(c&7);break}}}return d},
X)),r);function t(i){return G(i,s.codec())}s.encode=t;function n(i,o){return K(i,
s.codec(),o)}s.decode=n})(mr||={});var pr;(s=>{let r;s.codec=()=>(r==null&&(r=$(
(i,o,a={})=>{if(a.lengthDelimited!==!1&&o.fork(),i.epoch!=null&&i.epoch!==0&&(o.
uint32(8),o.uint32(i.epoch)),i.marks!=null&&(o.uint32(18),o.bytes(i.marks)),i.cut!=
null&&(o.uint32(25),o.double(i.cut)),i.claims!=null&&i.claims.length>0)for(let d of i.
claims)o.uint32(34),yr.codec().encode(d,o);a.lengthDelimited!==!1&&o.ldelim()},(i,o,a={})=>{
let d={epoch:0,claims:[]},l=o==null?i.len:i.pos+o;for(;i.pos<l;){let c=i.uint32();
switch(c>>>3){case 1:{d.epoch=i.uint32();break}case 2:{d.marks=i.bytes();break}case 3:{
d.cut=i.double();break}case 4:{if(a.limits?.claims!=null&&d.claims.length===a.limits.
claims)throw new te('Decode error - repeated field "claims" had too many element\
s');d.claims.push(yr.codec().decode(i,i.uint32(),{limits:a.limits?.claims$}));break}default:{
i.skipType(c&7);break}}}return d},X)),r);function t(i){return G(i,s.codec())}s.encode=
t;function n(i,o){return K(i,s.codec(),o)}s.decode=n})(pr||={});var yr;(s=>{let r;
s.codec=()=>(r==null&&(r=$((i,o,a={})=>{if(a.lengthDelimited!==!1&&o.fork(),i.id!=
null&&i.id!==""&&(o.uint32(10),o.string(i.id)),i.addresses!=null&&i.addresses.length>
0)for(let d of i.addresses)o.uint32(18),o.string(d);i.attribute!=null&&i.attribute!==
0&&(o.uint32(25),o.double(i.attribute)),i.signature!=null&&i.signature.byteLength>
0&&(o.uint32(34),o.bytes(i.signature)),a.lengthDelimited!==!1&&o.ldelim()},(i,o,a={})=>{
let d={id:"",addresses:[],attribute:0,signature:ee(0)},l=o==null?i.len:i.pos+o;for(;i.
pos<l;){let c=i.uint32();switch(c>>>3){case 1:{d.id=i.string();break}case 2:{if(a.
limits?.addresses!=null&&d.addresses.length===a.limits.addresses)throw new te('D\
ecode error - repeated field "addresses" had too many elements');d.addresses.push(
i.string());break}case 3:{d.attribute=i.double();break}case 4:{d.signature=i.bytes();
break}default:{i.skipType(c&7);break}}}return d},X)),r);function t(i){return G(i,
s.codec())}s.encode=t;function n(i,o){return K(i,s.codec(),o)}s.decode=n})(yr||=
{});var gr;(s=>{let r;s.codec=()=>(r==null&&(r=$((i,o,a={})=>{a.lengthDelimited!==
!1&&o.fork(),i.name!=null&&i.name!==""&&(o.uint32(10),o.string(i.name)),i.share!=
null&&i.share!==0&&(o.uint32(17),o.double(i.share)),i.count!=null&&i.count!==0&&
(o.uint32(24),o.uint32(i.count)),i.dialable!=null&&i.dialable!==!1&&(o.uint32(32),
o.bool(i.dialable)),a.lengthDelimited!==!1&&o.ldelim()},(i,o,a={})=>{let d={name:"",
share:0,count:0,dialable:!1},l=o==null?i.len:i.pos+o;for(;i.pos<l;){let c=i.uint32();
switch(c>>>3){case 1:{d.name=i.string();break}case 2:{d.share=i.double();break}case 3:{
d.count=i.uint32();break}case 4:{d.dialable=i.bool();break}default:{i.skipType(c&
7);break}}}return d},X)),r);function t(i){return G(i,s.codec())}s.encode=t;function n(i,o){
return K(i,s.codec(),o)}s.decode=n})(gr||={});var br;(s=>{let r;s.codec=()=>(r==
null&&(r=$((i,o,a={})=>{a.lengthDelimited!==!1&&o.fork(),i.attribute!=null&&i.attribute!==
0&&(o.uint32(9),o.double(i.attribute)),a.lengthDelimited!==!1&&o.ldelim()},(i,o,a={})=>{
let d={attribute:0},l=o==null?i.len:i.pos+o;for(;i.pos<l;){let c=i.uint32();c>>>
3===1?d.attribute=i.double():i.skipType(c&7)}return d},X)),r);function t(i){return G(
i,s.codec())}s.encode=t;function n(i,o){return K(i,s.codec(),o)}s.decode=n})(br||=
{});var Sr;(s=>{let r;s.codec=()=>(r==null&&(r=$((i,o,a={})=>{a.lengthDelimited!==
!1&&o.fork(),i.attribute!=null&&i.attribute!==0&&(o.uint32(9),o.double(i.attribute)),
i.value!=null&&i.value!==0&&(o.uint32(17),o.double(i.value)),i.outcome!=null&&i.
outcome!==0&&(o.uint32(24),o.uint32(i.outcome)),a.lengthDelimited!==!1&&o.ldelim()},
(i,o,a={})=>{let d={attribute:0,value:0,outcome:0},l=o==null?i.len:i.pos+o;for(;i.
pos<l;){let c=i.uint32();switch(c>>>3){case 1:{d.attribute=i.double();break}case 2:{
d.value=i.double();break}case 3:{d.outcome=i.uint32();break}default:{i.skipType(
c&7);break}}}return d},X)),r);function t(i){return G(i,s.codec())}s.encode=t;function n(i,o){
return K(i,s.codec(),o)}s.decode=n})(Sr||={});var wr;(s=>{let r;s.codec=()=>(r==
null&&(r=$((i,o,a={})=>{if(a.lengthDelimited!==!1&&o.fork(),i.slice!=null&&i.slice!==
0&&(o.uint32(8),o.uint32(i.slice)),i.sender!=null&&(o.uint32(18),ae.codec().encode(
i.sender,o)),i.entries!=null&&i.entries.length>0)for(let d of i.entries)o.uint32(
26),ae.codec().encode(d,o);if(i.borderline!=null&&i.borderline!==!1&&(o.uint32(32),
o.bool(i.borderline)),i.lower!=null&&i.lower!==0&&(o.uint32(41),o.double(i.lower)),
i.upper!=null&&i.upper!==0&&(o.uint32(49),o.double(i.upper)),i.ties!=null&&i.ties.
byteLength>0&&(o.uint32(58),o.bytes(i.ties)),i.highest!=null&&i.highest!==!1&&(o.
uint32(64),o.bool(i.highest)),i.labels!=null&&i.labels.length>0)for(let d of i.labels)
o.uint32(74),It.codec().encode(d,o);a.lengthDelimited!==!1&&o.ldelim()},(i,o,a={})=>{
let d={slice:0,entries:[],borderline:!1,lower:0,upper:0,ties:ee(0),highest:!1,labels:[]},
l=o==null?i.len:i.pos+o;for(;i.pos<l;){let c=i.uint32();switch(c>>>3){case 1:{d.
slice=i.uint32();break}case 2:{d.sender=ae.codec().decode(i,i.uint32(),{limits:a.
limits?.sender});break}case 3:{if(a.limits?.entries!=null&&d.entries.length===a.
limits.entries)throw new te('Decode error - repeated field "entries" had too man\
y elements');d.entries.push(ae.codec().decode(i,i.uint32(),{limits:a.limits?.entries$}));
break}case 4:{d.borderline=i.bool();break}case 5:{d.lower=i.double();break}case 6:{
d.upper=i.double();break}case 7:{d.ties=i.bytes();break}case 8:{d.highest=i.bool();
break}case 9:{if(a.limits?.labels!=null&&d.labels.length===a.limits.labels)throw new te(
'Decode error - repeated field "labels" had too many elements');d.labels.push(It.
codec().decode(i,i.uint32(),{limits:a.limits?.labels$}));break}default:{i.skipType(
c&7);break}}}return d},X)),r);function t(i){return G(i,s.codec())}s.encode=t;function n(i,o){
return K(i,s.codec(),o)}s.decode=n})(wr||={});var It;(s=>{let r;s.codec=()=>(r==
null&&(r=$((i,o,a={})=>{a.lengthDelimited!==!1&&o.fork(),i.key!=null&&i.key!==""&&
(o.uint32(10),o.string(i.key)),i.text!=null&&(o.uint32(18),o.string(i.text)),i.number!=
null&&(o.uint32(25),o.double(i.number)),i.flag!=null&&(o.uint32(32),o.bool(i.flag)),
a.lengthDelimited!==!1&&o.ldelim()},(i,o,a={})=>{let d={key:""},l=o==null?i.len:
i.pos+o;for(;i.pos<l;){let c=i.uint32();switch(c>>>3){case 1:{d.key=i.string();break}case 2:{
d.text=i.string();break}case 3:{d.number=i.double();break}case 4:{d.flag=i.bool();
break}default:{i.skipType(c&7);break}}}return d},X)),r);function t(i){return G(i,
s.codec())}s.encode=t;function n(i,o){return K(i,s.codec(),o)}s.decode=n})(It||=
{});var vr;(s=>{let r;s.codec=()=>(r==null&&(r=$((i,o,a={})=>{if(a.lengthDelimited!==
!1&&o.fork(),i.scope!=null&&i.scope!==0&&(o.uint32(8),o.uint32(i.scope)),i.digest!=
null&&i.digest!==0&&(o.uint32(21),o.fixed32(i.digest)),i.drift!=null&&i.drift!==
0&&(o.uint32(25),o.double(i.drift)),i.older!=null&&i.older!==0&&(o.uint32(32),o.
uint32(i.older)),i.roll!=null&&i.roll!==!1&&(o.uint32(40),o.bool(i.roll)),i.inventory!=
null&&i.inventory!==!1&&(o.uint32(48),o.bool(i.inventory)),i.marks!=null&&i.marks.
byteLength>0&&(o.uint32(58),o.bytes(i.marks)),i.wants!=null&&i.wants.byteLength>
0&&(o.uint32(66),o.bytes(i.wants)),i.notes!=null&&i.notes.length>0)for(let d of i.
notes)o.uint32(74),kr.codec().encode(d,o);if(i.doubts!=null&&i.doubts.length>0)for(let d of i.
doubts)o.uint32(82),Er.codec().encode(d,o);i.starved!=null&&i.starved!==!1&&(o.uint32(
88),o.bool(i.starved)),a.lengthDelimited!==!1&&o.ldelim()},(i,o,a={})=>{let d={scope:0,
digest:0,drift:0,older:0,roll:!1,inventory:!1,marks:ee(0),wants:ee(0),notes:[],doubts:[],
starved:!1},l=o==null?i.len:i.pos+o;for(;i.pos<l;){let c=i.uint32();switch(c>>>3){case 1:{
d.scope=i.uint32();break}case 2:{d.digest=i.fixed32();break}case 3:{d.drift=i.double();
break}case 4:{d.older=i.uint32();break}case 5:{d.roll=i.bool();break}case 6:{d.inventory=
i.bool();break}case 7:{d.marks=i.bytes();break}case 8:{d.wants=i.bytes();break}case 9:{
if(a.limits?.notes!=null&&d.notes.length===a.limits.notes)throw new te('Decode e\
rror - repeated field "notes" had too many elements');d.notes.push(kr.codec().decode(
i,i.uint32(),{limits:a.limits?.notes$}));break}case 10:{if(a.limits?.doubts!=null&&
d.doubts.length===a.limits.doubts)throw new te('Decode error - repeated field "d\
oubts" had too many elements');d.doubts.push(Er.codec().decode(i,i.uint32(),{limits:a.
limits?.doubts$}));break}case 11:{d.starved=i.bool();break}default:{i.skipType(c&
7);break}}}return d},X)),r);function t(i){return G(i,s.codec())}s.encode=t;function n(i,o){
return K(i,s.codec(),o)}s.decode=n})(vr||={});var kr;(s=>{let r;s.codec=()=>(r==
null&&(r=$((i,o,a={})=>{if(a.lengthDelimited!==!1&&o.fork(),i.id!=null&&i.id!==""&&
(o.uint32(10),o.string(i.id)),i.version!=null&&i.version!==0&&(o.uint32(17),o.double(
i.version)),i.gone!=null&&i.gone!==!1&&(o.uint32(24),o.bool(i.gone)),i.attribute!=
null&&i.attribute!==0&&(o.uint32(33),o.double(i.attribute)),i.growth!=null&&i.growth!==
0&&(o.uint32(41),o.double(i.growth)),i.addresses!=null&&i.addresses.length>0)for(let d of i.
addresses)o.uint32(50),o.string(d);if(i.labels!=null&&i.labels.length>0)for(let d of i.
labels)o.uint32(58),It.codec().encode(d,o);i.longLabels!=null&&i.longLabels!==!1&&
(o.uint32(64),o.bool(i.longLabels)),i.watcher!=null&&i.watcher!==0&&(o.uint32(77),
o.fixed32(i.watcher)),i.signature!=null&&i.signature.byteLength>0&&(o.uint32(82),
o.bytes(i.signature)),a.lengthDelimited!==!1&&o.ldelim()},(i,o,a={})=>{let d={id:"",
version:0,gone:!1,attribute:0,growth:0,addresses:[],labels:[],longLabels:!1,watcher:0,
signature:ee(0)},l=o==null?i.len:i.pos+o;for(;i.pos<l;){let c=i.uint32();switch(c>>>
3){case 1:{d.id=i.string();break}case 2:{d.version=i.double();break}case 3:{d.gone=
i.bool();break}case 4:{d.attribute=i.double();break}case 5:{d.growth=i.double();
break}case 6:{if(a.limits?.addresses!=null&&d.addresses.length===a.limits.addresses)
throw new te('Decode error - repeated field "addresses" had too many elements');
d.addresses.push(i.string());break}case 7:{if(a.limits?.labels!=null&&d.labels.length===
a.limits.labels)throw new te('Decode error - repeated field "labels" had too man\
y elements');d.labels.push(It.codec().decode(i,i.uint32(),{limits:a.limits?.labels$}));
break}case 8:{d.longLabels=i.bool();break}case 9:{d.watcher=i.fixed32();break}case 10:{
d.signature=i.bytes();break}default:{i.skipType(c&7);break}}}return d},X)),r);function t(i){
return G(i,s.codec())}s.encode=t;function n(i,o){return K(i,s.codec(),o)}s.decode=
n})(kr||={});var Er;(s=>{let r;s.codec=()=>(r==null&&(r=$((i,o,a={})=>{a.lengthDelimited!==
!1&&o.fork(),i.mark!=null&&i.mark.byteLength>0&&(o.uint32(10),o.bytes(i.mark)),i.
version!=null&&i.version!==0&&(o.uint32(17),o.double(i.version)),i.accuser!=null&&
i.accuser!==""&&(o.uint32(26),o.string(i.accuser)),i.signature!=null&&i.signature.
byteLength>0&&(o.uint32(34),o.bytes(i.signature)),a.lengthDelimited!==!1&&o.ldelim()},
(i,o,a={})=>{let d={mark:ee(0),version:0,accuser:"",signature:ee(0)},l=o==null?i.
len:i.pos+o;for(;i.pos<l;){let c=i.uint32();switch(c>>>3){case 1:{d.mark=i.bytes();
break}case 2:{d.version=i.double();break}case 3:{d.accuser=i.string();break}case 4:{
d.signature=i.bytes();break}default:{i.skipType(c&7);break}}}return d},X)),r);function t(i){
return G(i,s.codec())}s.encode=t;function n(i,o){return K(i,s.codec(),o)}s.decode=
n})(Er||={});function X(){throw new Error("this codec does not stream")}var _c=["shuffle","riffle","upd","swap","find"],Pt={addresses:4},ya={sender:Pt,entries:16,
entries$:Pt},Dc={shuffle:{...ya,fellows:1,fellows$:Pt},riffle:{best:{claims:Js,claims$:Pt},
slices:40},roster:{notes:64,notes$:{...Pt,labels:St},doubts:64},find:{...ya,labels:St}};
function ga(r,e,t){S(t.length<=32768,`the frame is over ${32768} bytes`);try{let n=Ct.
decode(t,{limits:Dc}),{algorithm:s,slices:i,partition:o}=n;S(s>0&&i>0,"the frame\
 has no setup");let a=_c.some(l=>l!==e&&n[l]!==void 0),d=n.roster!==void 0&&(e!==
"riffle"||n.riffle!==void 0);return S(!a&&!d,`the frame is not one of the ${e} c\
hannel`),S(n.link<=2,"unknown link role"),{setup:{algorithm:s,slices:i,partition:o},
message:Uc(r,n)}}catch(n){if(n instanceof Ve)throw n;let s=n instanceof Lc?"a li\
st has too many items":"the frame is malformed";throw new Ve(`${s}: ${String(n)}`,
{cause:n})}}function Uc(r,e){let{id:t,reply:n,shuffle:s,riffle:i,roster:o,upd:a,
swap:d,find:l}=e,c={revision:e.revision||void 0,observer:e.observer||void 0},h=e.
link;return s!==void 0?{...c,id:t,reply:n,link:h,...Hc(r,s)}:i!==void 0?(S(n||e.
revision>0||i.hand.length>0,"the request has no hand"),{...c,id:t,reply:n,link:h,
...la(i)}):o!==void 0?{...c,id:t,reply:n,link:h,...fa(o)}:a!==void 0?{...c,channel:"\
upd",attribute:F(a.attribute)}:d!==void 0?{...c,id:t,reply:n,...Bc(d)}:l&&{...c,
id:t,reply:n,...Yo(r,l)}}function Hc(r,e){return S(e.sender!==void 0,"the shuffl\
e has no sender"),{channel:"shuffle",sender:Mt(r,e.sender),entries:e.entries.map(
Rt),fellows:e.fellows.map(Rt),needy:e.needy||void 0}}function Bc({attribute:r,value:e,
outcome:t}){return S(e>0&&e<=1,"the random value is not in (0, 1]"),S(t<=2,"unkn\
own outcome"),{channel:"swap",attribute:F(r),value:e,outcome:t}}function ba({algorithm:r,slices:e,partition:t},n){let s={revision:n?.revision,observer:n?.
observer};return Ct.encode({algorithm:r,slices:e,partition:t,...s,...n&&Fc(n)})}
function Fc(r){if(r.channel==="upd")return{upd:r};let{id:e,reply:t}=r;switch(r.channel){case"\
shuffle":return{id:e,reply:t,link:r.link,shuffle:Wc(r)};case"riffle":return{id:e,
reply:t,link:r.link,riffle:da(r)};case"roster":return{id:e,reply:t,link:r.link,roster:ua(
r)};case"swap":return{id:e,reply:t,swap:r};case"find":return{id:e,reply:t,find:qo(
r)}}}function Wc({sender:r,entries:e,fellows:t,needy:n=!1}){return{sender:hn(r),
entries:e.map(Ye),fellows:t.map(Ye),needy:n}}function _t({algorithm:r,partition:e}){let{slices:t,fingerprint:n}=e;return{algorithm:vt.
indexOf(r)+1,slices:t.length,partition:n}}function Ar(r,e){if(e.algorithm!==r.algorithm){
let t=({algorithm:n})=>vt[n-1]??"unknown";return`its algorithm is ${t(e)} and ou\
rs is ${t(r)}`}if(e.slices!==r.slices)return`its partition has ${e.slices} slice\
s and ours has ${r.slices}`;if(e.partition!==r.partition)return`its partition ha\
s other shares for the ${r.slices} slices`}var xr={shuffle:4,riffle:8,roster:64,upd:4,swap:6,find:64},Sa=1e3,Kc=256,Gc=1024,
Rr=class{sender="";shuffle=0;riffle=0;roster=0;upd=0;swap=0;find=0;open(e){this.
sender=e,this.shuffle=this.riffle=this.roster=this.upd=this.swap=this.find=0}},An=class{#e=[];#t=0;#n;constructor(e){
this.#n=e<=Sa?xr:{...xr,roster:xr.roster*e/Sa}}spend(e,t){let n=this.#i(e);if(n===
void 0)return"over";let s=++n[t]-this.#n[t];return s<=0?"within":s<=Kc?"over":"f\
lood"}renew(){this.#t=0}#i(e){for(let n=0;n<this.#t;n++)if(this.#e[n].sender===e)
return this.#e[n];if(this.#t>=Gc)return;let t=this.#e[this.#t++]??=new Rr;return t.
open(e),t}};import{TypedEventEmitter as Vc}from"main-event";var wa=256,va=["slice","count","where","order","exclude","signal"];function ka(r){
return D("the options",r,va),{...Aa(r),count:Se("count",r.count,0,wa)}}function Ea(r){
return D("the options",r,[...va,"includeSelf","includeUndialable","tellMoves"]),
{...Aa(r),count:r.count===void 0?1/0:Se("count",r.count,0,wa),includeSelf:re("in\
cludeSelf",r.includeSelf??!1),includeUndialable:re("includeUndialable",r.includeUndialable??
!1),tellMoves:re("tellMoves",r.tellMoves??!1)}}function et({named:r,count:e,where:t,
order:n,exclude:s},i){let o=r&&[...new Set(r.map(a=>i.find(a)))].sort((a,d)=>a.index-
d.index);return{partition:i,slices:o,count:e,where:t,order:n,exclude:s}}function Q({
slices:r},e){return r===void 0||e!==void 0&&r.includes(e)}function Aa({slice:r,where:e,
order:t,exclude:n}){return{named:r===void 0?void 0:$c(r),where:e===void 0?void 0:
zs(e),order:bt("order",t??"random",["random","best"]),exclude:Xc(n??[])}}function $c(r){
let e=[r].flat();if(e.length>0&&e.every(t=>typeof t=="string"||typeof t=="number"))
return e;throw new m("slice","an index, a slice's name, 'top', or a list of one \
or more of those",r)}function Xc(r){if(typeof r!="object"||!(Symbol.iterator in r))
throw new m("exclude","a list or a set of peer ids",r);return new Set(Array.from(
r,(e,t)=>{let s=typeof e=="string"||e instanceof Object&&e.toString!==Object.prototype.
toString?e.toString():void 0;if(we(s,128))return s;throw new m(`exclude[${t}]`,"\
a peer id",e)}))}function Mr(r){if(typeof r!="function")throw new m("listener","a function",r)}var xn=class{#e;#t;#n=new Set;#i=new WeakMap;#s;constructor(e,t){
this.#e=e,this.#t=t}subscribe(e){Mr(e);let t={listener:e,told:void 0};return this.#n.
add(t),queueMicrotask(()=>{this.#r(t)}),()=>{this.#n.delete(t)}}announce(e){let t={
...e,previous:this.#s?.slice};this.#s=t;for(let n of this.#n)this.#r(n);return t.
slice===t.previous?void 0:t}guard(e,t){let n=i=>typeof e=="function"?e.call(t,i):
e.handleEvent(i),s=this.#i.get(e)??(i=>{this.#t()&&this.call(i.type,()=>n(i))});
return this.#i.set(e,s),s}#r(e){let t=this.#s;if(t===void 0||e.told===t.slice||!this.#t()||
!this.#n.has(e))return;let n={...t,previous:e.told};e.told=t.slice,this.call("sl\
ice:change",()=>e.listener(n))}call(e,t){let n=s=>{let i=`a '${e}' listener fail\
ed: ${J(s)}`;e==="warning"?this.#e.log({code:"listener-failed",message:i,cause:s}):
this.#e.report({code:"listener-failed",message:i,cause:s})};try{Promise.resolve(
t()).catch(n)}catch(s){n(s)}}};var Rn=class{#e=new Set;for(e,t){return t?.throwIfAborted(),new Promise((n,s)=>{
let i=t&&AbortSignal.any([t]),o=()=>{d.fail(i?.reason)},a=()=>{this.#e.delete(d),
i?.removeEventListener("abort",o)},d={poll:()=>{let l=e();l!==void 0&&(a(),n(l))},
fail:l=>{a(),s(l)}};i?.addEventListener("abort",o),this.#e.add(d),d.poll()})}poll(){
for(let e of this.#e)e.poll()}fail(e){for(let t of this.#e)t.fail(e())}};var Mn=class{#e;#t;#n=new Set;#i=new WeakMap;constructor(e,t){this.#e=e,this.#t=
t}add(e,t){let n=this.#e.watch(e,i=>this.#o(i).multiaddrs.length>0),s={watch:n,wish:e,
tell:t};return this.#n.add(s),()=>{this.#n.delete(s),n.pause()}}publish(e){if(this.#n.
size!==0)for(let t of[...this.#n]){let n=e()&&this.#n.has(t)?t.watch.review():void 0;
n===void 0||n===t.seen||(t.seen=n,zc(t,n)&&this.#s(t,n))}}pause(){for(let{watch:e}of this.#n)
e.pause()}#s(e,t){let n=e.told,s=new Map(t.map(i=>[i.peer.id,{answer:i,found:this.#r(
i)}]));e.told=s,e.tell({peers:[...s.values()].map(({found:i})=>i),added:[...s].filter(
([i])=>n?.has(i)!==!0).map(([,{found:i}])=>i),removed:[...n??[]].filter(([i])=>!s.
has(i)).map(([,{found:i}])=>i)})}#r({peer:e,slice:t,labels:n}){let{id:s,multiaddrs:i}=this.#o(
e);return{id:s,multiaddrs:[...i],attribute:e.attribute,slice:t,labels:n}}#o(e){let t=this.#i.
get(e.addresses);if(t?.of===e.id)return t;let n={...this.#t(e),of:e.id};return this.#i.
set(e.addresses,n),n}};function zc({told:r,wish:e},t){return r?.size!==t.length?
!0:[...r.values()].some(({answer:n},s)=>{let{peer:i,labels:o,slice:a}=t[s],d=i.attribute!==
n.peer.attribute||a!==n.slice;return!(i.id===n.peer.id&&i.addresses.join()===n.peer.
addresses.join())||!Uo(o,n.labels)||e.tellMoves&&d})}var qc=Object.freeze([]);var On=class extends Vc{machine;#e;#t;#n=new Rn;#i;#s;constructor(e){super(),this.
machine=e.machine,this.#e=e,this.#t=new xn(e.warnings,()=>e.running),this.#i=new Mn(
e.machine,t=>e.present(t)),e.warnings.deliverBy(t=>{let n=e.running&&this.listenerCount(
"warning")>0;return n&&this.safeDispatchEvent("warning",{detail:t}),n})}get slice(){
return this.machine.slice}get slices(){return this.machine.knowsSlices?this.machine.
settings.partition.slices:qc}get rank(){return this.machine.rank}get confidence(){
let{running:e,suspended:t=!1}=this.#e;return e&&!t?this.machine.confidence:0}get attribute(){
return this.machine.hasAttribute?this.machine.key.attribute:NaN}get labels(){return this.
machine.labels}get networkSize(){return this.machine.size}get fallback(){return this.
machine.fallback}get stats(){let{ticks:e,counters:t,resting:n,membership:{view:s,
links:i}}=this.machine,o={view:s.entries.length,links:i?.all.length??0};return{rounds:e,
...t,...this.#e.traffic,...o,resting:n}}onSliceChange(e){return this.#t.subscribe(
e)}addEventListener(e,t,n){t!=null&&(super.addEventListener(e,this.#t.guard(t,this),
n),this.#e.warnings.flush())}removeEventListener(e,t,n){t!=null&&super.removeEventListener(
e,this.#t.guard(t,this),n)}setAttribute(e){this.machine.setAttribute(e),this.machine.
settings.observer&&this.#e.warnings.raise({code:"observer-attribute",message:"se\
tAttribute has no effect, as an observer is never ranked. Only a member has an a\
ttribute"}),this.#a()}setLabels(e){this.machine.setLabels(Xe(e)),this.#a()}setSlices(e){
this.machine.setSlices(e),this.#a()}rankOf(e){let t=$e("value",e),n=this.machine.
summary();return n&&Qo(n,t)}quantile(e){Ae("p",e,0,1);let t=this.machine.summary();
return t&&Zo(t,e)}async whenReady(e={}){D("the options",e,["signal"]),await this.#n.
for(()=>this.#e.running&&this.machine.ready||void 0,e.signal)}async whenSettled(e={}){
if(D("the options",e,["confidence","signal"]),this.machine.settings.observer)throw new m(
"observer","false for whenSettled. An observer has no slice: use whenReady",!0);
let t=Ae("confidence",e.confidence??.95,0,1),n=()=>this.#e.running&&(this.confidence>=
t||this.machine.settled);return this.#n.for(()=>n()?this.slice:void 0,e.signal)}async findPeers(e){
let t=ka(e);if(this.#o(t),e.signal?.throwIfAborted(),!this.#e.running)throw new se;
let n,s=this.machine.finder.start(t,o=>{n={answers:o}},o=>{n={cause:o}});this.#e.
searchBegun?.();let i=await this.#n.for(()=>n,e.signal).finally(s);if("cause"in i)
throw i.cause;return i.answers.map(({peer:o,slice:a,labels:d})=>({...this.#e.present(
o),attribute:o.attribute,slice:a,labels:d})).filter(({multiaddrs:o})=>o.length>0)}watchPeers(e,t){
let n=Ea(e);this.#o(n),Mr(t);let s=e.signal&&AbortSignal.any([e.signal]);if(s?.aborted===
!0)return()=>{};let i=this.#i.add(n,a=>{this.#t.call("watchPeers",()=>t(a))}),o=()=>{
i(),s?.removeEventListener("abort",o)};return s?.addEventListener("abort",o),this.#a(),
o}publish(){let{slice:e,rank:t,confidence:n}=this;if(this.#e.running&&e!==void 0&&
t!==void 0){let s=this.#t.announce({slice:e,rank:t,confidence:n});s!==void 0&&this.
safeDispatchEvent("slice:change",{detail:s})}this.#e.running&&this.#r(),this.#n.
poll()}publishStop(){this.#i.pause(),this.#n.fail(()=>new se)}#r(){let{size:e,finder:t}=this.
machine;e!==void 0&&e!==this.#s&&(this.#s=e,this.safeDispatchEvent("network:chan\
ge",{detail:{size:e}})),this.#i.publish(()=>this.#e.running),t.review(),t.searching&&
this.#e.running&&this.#e.searchBegun?.()}#o(e){this.machine.knowsSlices&&et(e,this.
machine.settings.partition)}#a(){queueMicrotask(()=>{this.publish()})}};var Yc=32,xa=2,Qc=16,Ra=5,Zc=xa*Ra,Jc=10,Nn=class{#e;#t;#n;#i=new y(Zc);#s=0;#r=0;#o=0;constructor(e,t,n){
this.#e=e,this.#t=t,this.#n=n}tick(){this.#s=0,this.#r=0,this.#o=0}admit(){return this.#s++<
Yc}answer(e,{id:t,wantsSummary:n=!1}){let{overview:s,listing:i}=this.#t,{resting:o=!1,
commonGrowth:a}=s??{},d=(s?.epoch??0)+(i?.epoch??0)+Number(this.#d)>>>0,l=n&&this.#c(
e)?this.#l():void 0;l!==void 0&&(this.#r++,this.#i.set(e,this.#e.round));let c=l&&
this.#e.settings.partition.description,h=this.#n.links?.all.filter(({dissents:g})=>g).
length||void 0,u={epoch:d,restingOn:o?1:void 0,growth:a,summary:l,slices:c,dissent:h},
f={channel:"riffle",revision:3,reply:!0,id:t};this.#e.send(A(e),{...f,link:0,attribute:0,
state:void 0,...u})}showRoster(e,{id:t,inventory:n=!1,marks:s=[]}){let i=this.#d?
void 0:this.#t.members,{scope:o=0,digest:a,drift:d}=i??{},c={...{channel:"roster",
revision:3,reply:!0,id:t,link:0},scope:o,digest:a,drift:d};if(!n||i===void 0||o===
1){this.#e.send(A(e),c);return}let h=new Set(s.slice(0,1024)),u=this.#a(i.notes.
filter(({mark:f})=>!h.delete(f)));this.#e.send(A(e),{...c,inventory:n,marks:[...h],
notes:u})}#a(e){let t=e.length>4&&this.#o++<Qc,n=0;return e.slice(0,t?64:4).filter(
({text:s,signature:i})=>(n+=64+s.length+i.length,n<=24e3))}get#d(){let{round:e,alone:t,
lone:n}=this.#e;return n||t&&this.#n.view.entries.length===0&&e>=Jc}#l(){if(this.#d)
return{keys:[this.#e.key],exact:!0,size:1};let{overview:e,listing:t}=this.#t,n=e?.
summary(),s=n&&yn(n);return s?.exact===!1?{...s,highest:t?.highest().toReversed()}:
s}#c(e){let t=this.#e.round-(this.#i.get(e)??-1/0);return this.#r<xa&&t>=Ra}};var ue={slice:void 0,by:"rank"};function Dt(r,e){return Number.isFinite(r+e)?r+e:
r}var tt={requests:600,parallel:8,seconds:30};var jc=4,eh=4,th=40,Cn=class{limits;#e;#t;#n;#i;#s=[];#r=[];#o;#a;#d=0;#l=0;constructor(e,t,n,s,i){
this.#e=e,this.#t=t,this.#n=n,this.#i=s,this.#a=i===void 0||e.settings.margin>0?
t.othersIn(n.slices):i.filter(({slice:d})=>Q(n,d)).length;let o=jc*Math.max(Math.
min(n.count,this.#a),10);this.limits=n.where===void 0?{requests:o,parallel:4,seconds:10}:
tt;let a=n.where===void 0||i!==void 0?void 0:t.highest();this.#o=new Set(a?.complete===
!0?a.keys.map(({tie:d})=>d):[]),this.#o.delete(e.key.tie)}get found(){return[...this.#s,
...this.#r].slice(0,this.#n.count)}orderOf({peer:e,age:t}){let{slices:n,partition:s}=this.#n;
this.#o.delete(e.tie);let i=n===void 0||Q(this.#n,this.#t.sliceOf(e,this.#e.rankOf(
e),s)),o=this.#e.random()+Math.min(t/64,1)/2;return(i?this.#i(e.id):eh)+(e.reached?
0:1)+o}question(){let{partition:e,slices:t=e.slices}=this.#n,{random:n}=this.#e,
s=this.#o.size===0?void 0:W([...this.#o],32,n);return{slice:(t.length>1?B(t,n):void 0)??
t[0],ties:s}}take(e,t){let{slices:n,where:s={}}=this.#n;if(t===void 0||!Q(this.#n,
t.slice)){this.#d++;return}if(this.#d=0,this.#a--,!Y(t.labels,s)){this.#l++;return}
t.borderline&&n!==void 0?this.#r.push(t):this.#s.push(t)}reached(){return this.#a<=
0||this.#n.where!==void 0&&this.#d>=th||this.#s.length>=this.#n.count}wantsMore(e){
let t=Math.min(this.#n.count-this.#s.length,this.#a);return e<t+this.#l}};var nh=24,Pn=class{limits=tt;#e;#t;#n;#i;#s;#r;#o=new Set;#a=[];#d=0;#l;#c=[];#h=0;constructor(e,t,n,s){
let{keys:i,complete:o}=s===void 0?t.highest():{keys:[],complete:!0};this.#e=e,this.#t=
t,this.#n=n,this.#i=o,this.#r=i.at(-1);let a=c=>o?1-c/i.length:1,d=new Set([e.id,
...n.exclude].map(M)),l=s?.filter(({slice:c})=>Q(n,c)).map(({peer:c})=>c)??i.filter(
(c,h)=>!d.has(c.tie)&&this.#S(c,a(h)));this.#s=new Map(l.map(c=>[c.tie,c]))}get found(){
return this.#a.map(({answer:t})=>t).sort((t,n)=>b(n.peer,t.peer)).slice(0,this.#n.
count)}orderOf({peer:e}){return!this.#o.has(e.tie)&&this.#f(e)&&(this.#h=0),this.#o.
add(e.tie),this.#m(e)?-this.#g(e).attribute:1/0}question(e){let{slices:t,partition:n}=this.#n,
s=this.#p().slice(0,32);return{slice:t?.at(-1)??n.at(this.#e.rankOf(e)||1),ties:s,
highest:!this.#i}}take(e,t){let{where:n={}}=this.#n,s=this.#g(e);this.#h++,this.#d++,
!(t===void 0||!Y(t.labels,n))&&Q(this.#n,t.slice)&&(this.#a.push({key:b(t.peer,s)<
0?t.peer:s,answer:t}),this.#a.sort((i,o)=>b(o.key,i.key)),this.#u())}reached(e){
if(this.#n.count===0)return!0;if(e.some(i=>this.#f(i)))return!1;let t=this.#l,n=t!==
void 0&&this.#r!==void 0&&b(t,this.#r)>=0;return(this.#i||n)&&this.#p().length===
0||this.#h>=nh}wantsMore(e){return e<this.#n.count+3+this.#d-this.#a.length}#u(){
let e=this.#a.at(this.#n.count-1)?.key;e!==void 0&&(this.#l=e,this.#c=[...this.#s.
values()].filter(t=>b(t,e)<0).slice(0,2))}#f(e){return this.#m(e)&&this.#y(this.#g(
e))}#y(e){return this.#l===void 0||b(e,this.#l)>0||this.#c.includes(e)}#p(){return[
...this.#s.values()].filter(({tie:t})=>!this.#o.has(t)).filter(t=>this.#y(t)).map(
({tie:t})=>t)}#g(e){return this.#s.get(e.tie)??e}#m(e){return this.#s.has(e.tie)||
this.#S(e,this.#e.rankOf(e))}#S(e,t){let{slices:n,partition:s}=this.#n;return n===
void 0||Q(this.#n,this.#t.sliceOf(e,t,s))}};function Ln(r,{slice:e,ties:t,highest:n}){let s={slice:e.index,range:{lower:e.lower,
upper:e.upper},ties:t,highest:n};return{channel:"find",revision:3,reply:!1,id:r,
...s,...{borderline:!1,sender:void 0,entries:[]}}}function _n(r,e,t,n){let{sender:s,
slice:i,labels:o=ce,borderline:a}=r;if(s===void 0||s.addresses.length===0)return;
let d=e===t.fingerprint,c=(d?t.slices[i]:n.sliceOf(s,s.rank,t))??(ih(s,n)?t.atPlace(
0,1):void 0);return c&&{peer:s,slice:c,labels:o,borderline:d&&a}}function ih(r,e){
let{keys:t,complete:n}=e.highest();return n&&t.length===1&&t[0].tie===r.tie}var sh=16,rh=3,Dn=class{#e;#t;#n=new Map;constructor(e,t){this.#e=e,this.#t=t}ask(e,t){
let n=this.#n.get(e.id);if(n!==void 0)return n.waiting.push(t),!0;if(this.#n.size>=
sh)return!1;let s={peer:e,id:_(this.#e.random),waiting:[t],tries:0,askedAt:0};return this.#n.
set(e.id,s),this.#i(s),!0}tick(){let{round:e,patience:t}=this.#e;for(let n of this.#n.
values())e-n.askedAt<t||this.#e.isSending(n.peer.id)||(n.tries<rh?this.#i(n):this.
unreachable(n.peer.id))}receive(e,t,n){return this.#n.get(e)?.id!==t.id?!1:(this.#s(
e,_n(t,n,this.#e.settings.partition,this.#t)),!0)}unreachable(e){this.#s(e,void 0)}#i(e){
e.tries++,e.askedAt=this.#e.round,this.#e.send(e.peer,Ln(e.id,{slice:this.#e.settings.
partition.find("top")}))}#s(e,t){let{waiting:n=[]}=this.#n.get(e)??{};this.#n.delete(
e);for(let s of n)s(t)}};var Ma=12,oh=8,ah=3,Un=class{#e;#t;#n;constructor(e,t,n){this.#e=e,this.#t=t,this.#n=
n}all(){let{directory:e,view:t,links:n}=this.#t,s=(n?.all??[]).flatMap(({described:i})=>i?.
peer??[]);return[...this.#s(),...Oa(s),...e.everyone(),...t.sample(1/0)]}for(e,t){
let{ties:n=[],highest:s=!1,range:i}=e,o=i?.lower===1,a=s||o?this.#r():[],d=n.length===
0?[]:this.all().filter(({peer:g})=>n.includes(g.tie)),l=s?this.#i(a):[],c=a.slice(
0,Math.max(Ma,this.#e.settings.partition.seats)),h=o?c:this.#o(e,t),u=W(h,Ma,this.#e.
random),f=this.#t.view.sample(Math.max(0,ah-u.length));return Ta([...d,...l.slice(
0,oh),...u,...f]).slice(0,16)}#i(e){let t=new Set(this.#n.listing?.highest().map(
({tie:n})=>n));return e.filter(({peer:n})=>!t.has(n.tie))}#s(){return Oa(this.#n.
listing?.peers()??[]).filter(({peer:e})=>e.id!==this.#e.id)}#r(){return Ta(this.
all()).sort((e,t)=>b(t.peer,e.peer))}#o({slice:e,range:t},n){let{directory:s}=this.#t,
i=this.#n.listing?.complete===!0;if(n&&!i)return s.members(e);let{lower:o=0,upper:a=1}=(n?
this.#e.settings.partition.slices[e]:t)??{};return(i?this.#s():s.everyone()).filter(
({peer:l})=>l.rank>o&&l.rank<=a)}};function Oa(r){return r.filter(({addresses:e})=>e.
length>0).map(e=>({peer:e,age:0}))}function Ta(r){let e=new Set;return r.filter(
({peer:{id:t}})=>!e.has(t)&&e.add(t))}function Hn(r,{notes:e,drift:t},n=0){let{partition:s,slices:i,where:o={},exclude:a}=r,
d=s.seat(e),l=h=>s.indexAt((h+1)/e.length),c=h=>i?.some(({index:u})=>u>=l(h-n)&&
u<=l(h+n))??!0;return e.flatMap((h,u)=>{let{id:f,addresses:g,attribute:L,tie:H,labels:p}=h,
C=d.get(H);if(!(C===void 0?c(u):Q(r,C))||a.has(f)||p!==void 0&&!Y(p,o))return[];
let jt=(u+1)/e.length,Vl={id:f,addresses:g,attribute:Dt(L,t),tie:H,rank:jt,reached:!0};
return[{note:h,peer:Vl,slice:C??s.at(jt)}]}).reverse()}var dh=60,Bn=class{changes=0;#e;#t;#n=new y(1024);#i=new Set;constructor(e,t){this.#e=
e,this.#t=t}of(e){return e.labels??this.#n.get(e.id)?.labels}isDue({id:e,mark:t,
labels:n,addresses:s}){if(n!==void 0||s.length===0)return!1;let i=this.#n.get(e);
return i?.mark!==t||this.#e.round>=i.retryAt}fetch(e){let{id:t,mark:n}=e;if(this.#i.
has(t))return;this.#t.ask(e,i=>{let o=i===void 0?this.#e.round+dh:1/0;this.#n.set(
t,{labels:i?.labels??this.of(e),mark:n,retryAt:o}),this.#i.delete(t),this.changes++})&&
this.#i.add(t)}};var lh=1024,ch=3,hh=3,Fn=class{#e;#t;#n;#i;#s=new Map;#r=new Set;#o=new Map;#a;#d=!0;constructor(e,t,n,s,i){
this.#e=e,this.#t=t,this.#n=n,this.#i=s,this.#a=i}get found(){return this.#i.found}get requests(){
return this.#r.size}get done(){return this.#o.size===0&&!this.#u()||this.#a>=this.#i.
limits.seconds?!0:this.#i.reached([...this.#o.values(),...this.#s.values()].map(
({peer:t})=>t))}confineTo(e){this.consider(e.map(t=>({peer:t,age:0}))),this.#d=!1}consider(e){
for(let t of e){let{peer:n}=t;if(this.#r.has(n.id)||n.addresses.length===0||!this.#e.
admits(n.id)||this.#n.exclude.has(n.id))continue;let s=this.#i.orderOf(t),i=this.#s.
get(n.id);i===void 0&&this.#s.size>=lh&&this.#c(),(i===void 0||s<i.order-ch)&&this.#s.
set(n.id,{peer:n,order:s})}}advance(){let{limits:e}=this.#i;for(;this.#u()&&this.#h(
hh)<e.parallel;){if(!this.#i.wantsMore(this.#h(1)))return;this.#l([...this.#s.values()].
reduce((t,n)=>n.order<t.order?n:t).peer)}}receive(e,t,n){let s=this.#o.get(e);return s?.
id!==t.id?!1:(this.#o.delete(e),this.#i.take(s.peer,_n(t,n,this.#n.partition,this.#t)),
this.#d&&this.consider(t.entries),!0)}unreachable(e){this.#o.delete(e)}tick(){this.#a++}#l(e){
let t=_(this.#e.random),n=this.#i.question(e);this.#s.delete(e.id),this.#r.add(e.
id),this.#o.set(e.id,{peer:e,id:t,sentAt:this.#a}),this.#e.send(e,Ln(t,n))}#c(){
let e=[...this.#s.values()].reduce((t,n)=>n.order>=t.order?n:t);this.#s.delete(e.
peer.id)}#h(e){return[...this.#o.values()].filter(({sentAt:t})=>this.#a-t<e).length}#u(){
return this.#s.size>0&&this.#r.size<this.#i.limits.requests}};var Na=3,Ia=1024,uh=1024,Ca=1.5,Pa=5,Wn=class{atlas;inquiries;longLabels;#e;#t;#n;#i;#s=new y(
uh);#r=[];constructor(e,t,n,s){this.#e=e,this.#t=t,this.atlas=n,this.inquiries=new Dn(
e,n),this.longLabels=new Bn(e,this.inquiries),this.#n=s,this.#i=new Un(e,t,s)}get searching(){
return this.#r.length>0}get full(){return this.#r.length>=Ia}start(e,t,n){if(this.
full)throw new Ge(Ia);let s={wish:e,finish:t,fail:n,search:void 0,waited:0};return this.#r.
push(s),this.#a(),()=>{this.#r=this.#r.filter(i=>i!==s)}}tick(){for(let e of this.#r)
e.waited++,e.search?.tick();this.#a()}review(){this.searching&&this.#r.slice(0,Na).
some(({search:e})=>!e)&&this.#a()}receive(e,t,n){if(!t.reply){this.#o(e,t,n);return}
if(this.inquiries.receive(e,t,n))return;let s=this.#r.find(({search:a})=>a?.receive(
e,t,n));if(s===void 0){this.#e.counters.refused++;return}let{sender:i,labels:o=ce}=t;
i!==void 0&&this.#t.directory.add(i,0),i!==void 0&&s.wish.where!==void 0&&this.#s.
set(e,{peer:i,labels:o}),this.#a()}unreachable(e){this.#s.delete(e),this.inquiries.
unreachable(e);for(let{search:t}of this.#r)t?.unreachable(e);this.#a()}#o(e,t,n){
let{settings:{partition:s},borderline:i,labels:o,slice:a}=this.#e,d=n===s.fingerprint;
if(d&&s.slices[t.slice]===void 0){this.#e.counters.refused++;return}let l=this.#i.
for(t,d),c={slice:a?.index??-1,borderline:i,sender:this.#e.describe(),labels:o},
h={channel:"find",revision:3,reply:!0,id:t.id};this.#e.send(A(e),{...h,...c,entries:l})}#a(){
for(let e=0;e<Math.min(Na,this.#r.length);e++)this.#d(this.#r[e])&&this.#r.splice(
e--,1)}#d(e){if(e.search===void 0&&this.#l(e)){let i=e.waited>=(La(e.wish)?tt.seconds:
10);return i&&e.finish([],0),i}try{e.search??=this.#c(et(e.wish,this.#e.settings.
partition),e.waited)}catch(i){return e.fail(i),!0}let{done:t,found:n,requests:s}=e.
search;return t?e.finish(n,s):e.search.advance(),t}#l({wish:e,waited:t}){let{joining:n,
knowsSlices:s,settings:i}=this.#e;return n?t<Pa||!s||this.#i.all().length===0:!i.
observer||!(La(e)||i.partition.dialable)?!1:(this.#n.follow?.(),this.#n.members?.
scope===1&&t<Pa)}#c(e,t){let{where:n,order:s}=e,i=this.#h(e),o=new Map(i?.map(({
note:c})=>[c.id,c.labels])),a=c=>{let h=o.get(c)??this.#n.listing?.labelsOf(c)??
this.#s.get(c)?.labels;return h===void 0||n===void 0?0:Y(h,n)?-Ca:Ca},d=s==="bes\
t"?new Pn(this.#e,this.atlas,e,i):new Cn(this.#e,this.atlas,e,a,i),l=new Fn(this.#e,
this.atlas,e,d,t);return i!==void 0?(l.confineTo(i.map(({peer:c})=>c)),l):(l.consider(
this.#i.all()),n!==void 0&&l.consider([...this.#s.values()].map(({peer:c})=>({peer:c,
age:0}))),l)}#h(e){let{members:t}=this.#n,{margin:n,minSize:s}=this.#e.settings;
return t?.scope!==2||t.notes.length<s?void 0:Hn(e,t,2+n*t.notes.length).filter(({
peer:o})=>o.addresses.length>0&&this.#e.admits(o.id))}};function La({where:r,order:e}){
return r!==void 0||e==="best"}var Ir=10,fh=4,mh=32,Kn=class{changes=0;searched=!1;#e;#t;#n;#i;#s=new Map;#r;#o=0;#a=-1/0;constructor(e,t,n,s,i){
this.#e=e,this.#t=t,this.#n=n,this.#i=s;for(let o of i)this.#s.set(o.peer.id,{answer:o,
dueAt:0})}get peers(){return[...this.#s.values()].map(({answer:e})=>e)}tick(){let{
round:e}=this.#e,t=[...this.#s.values()].filter(({dueAt:n})=>n<=e);for(let n of t.
slice(0,fh)){let{peer:s}=n.answer;this.#t.inquiries.ask(s,i=>{this.#d(s.id,i)})&&
(n.dueAt=1/0)}this.#r===void 0&&e>=this.#o&&!this.#t.full&&this.#c()}end(){this.#r?.()}#d(e,t){
if(!this.#s.delete(e))return;this.changes++;let{where:n={}}=this.#i;t!==void 0&&
Q(this.#i,t.slice)&&Y(t.labels,n)?this.#l(t):this.#o=Math.min(this.#o,this.#a+Ir)}#l(e){
this.#s.delete(e.peer.id),this.#s.set(e.peer.id,{answer:e,dueAt:this.#e.round+Ir})}#c(){
let{count:e,order:t,exclude:n,slices:s}=this.#i,i=t==="best"&&e<1/0,o=Math.min(e,
1024,this.#t.atlas.othersIn(s))-this.#s.size,a=i?e:Math.min(o,e<1/0?e:mh);if(a<=
0){this.searched=!0;return}let d={count:a,order:"random",exclude:new Set([...n,...this.#s.
keys()])},l=!1,c=this.#t.start(i?this.#n:{...this.#n,...d},(h,u)=>{l=!0,this.#h(
h,!i&&h.length===a?0:Math.max(Ir,u))},()=>{});l||(this.#r=c)}#h(e,t){this.#r=void 0,
this.#a=this.#e.round,this.#o=this.#a+t,this.searched=!0,this.changes++;for(let s of e)
this.#l(s);let n=this.peers.sort((s,i)=>b(i.peer,s.peer)).slice(this.#i.count);for(let{
peer:s}of n)this.#s.delete(s.id)}};var ph=2,Gn=class{#e;#t;#n;#i;#s;#r;#o;#a;#d;#l=-1;#c=[];#h=1/0;#u=!1;#f=!1;constructor(e,t,n,s,i){
this.#e=e,this.#t=t,this.#n=n,this.#i=s,this.#s=i}review(){let{ready:e,lone:t,round:n,
patience:s,settings:i}=this.#e;if(!e)return;this.#n.follow?.(),i.partition!==this.#o&&
this.#y(i.partition);let o=this.#a,{members:a}=this.#n;if(o===void 0||t)this.#g(
o);else{if(a?.scope===1)return;a!==void 0&&this.#p(a,o)?this.#m(a,o):this.#w(o)}
return this.#h=Math.min(this.#h,n+ph*s),(this.#d?.searched??!this.#f)&&(this.#h=
0),n>=this.#h?this.#r:void 0}pause(){this.#d?.end(),this.#d=void 0}#y(e){this.pause(),
this.#o=e;try{this.#a=et(this.#i,e)}catch(t){this.#a=void 0;let n=`a watch has n\
o peers, as it names a slice that the partition lacks: ${J(t)}`;this.#e.warnings.
raise({code:"unknown-slice",message:n,cause:t},n)}}#p({scope:e,notes:t},{slices:n}){
return e===2?t.length>=this.#e.settings.minSize:n?.every(({count:s})=>s!==void 0)??
!1}#g(e){let{slice:t,labels:n,round:s}=this.#e;this.pause(),this.#f=!1,this.#k(e,
t,n,s)&&this.#E(e===void 0?[]:this.#v(e))}#m(e,t){let{longLabels:n}=this.#t,{id:s,
labels:i,round:o,random:a}=this.#e;this.pause();let d=this.#u?o:void 0;if(!this.#k(
t,e.changes,n.changes,i,d))return;let l=Hn(t,e).filter(({peer:f})=>f.id===s?this.#i.
includeSelf:this.#i.includeUndialable||this.#s(f)),c=this.#E(l.flatMap(f=>this.#S(
f,t))),h=l.filter(({note:f})=>f.labels===void 0&&f.id!==s),u=h.filter(({note:f,peer:g})=>n.
isDue(f)&&this.#b(g,c));this.#u=h.length>0,this.#f=u.length>0;for(let{note:f}of t.
order==="best"?u:W(u,u.length,a))n.fetch(f)}#S({note:e,peer:t,slice:n},{where:s}){
let{longLabels:i}=this.#t,a=(e.id===this.#e.id?this.#e.labels:i.of(e))??(s===void 0&&
!i.isDue(e)?ce:void 0);return a!==void 0&&Y(a,s??{})?[{peer:t,slice:n,labels:a,borderline:!1}]:
[]}#b(e,t){let{count:n,order:s}=this.#i;return t.length<n?!0:t.some(i=>i.peer.id===
e.id||s==="best"&&b(e,i.peer)>0)}#w(e){let{id:t,slice:n,labels:s,round:i}=this.#e,
o=(this.#r??[]).filter(({peer:d})=>d.id!==t),a=this.#d??=new Kn(this.#e,this.#t,
this.#i,e,o);this.#l!==i&&a.tick(),this.#l=i,this.#k(a,a.changes,n,s,i)&&this.#E(
[...a.peers.filter(({peer:d})=>this.#s(d)),...this.#v(e)])}#v(e){let{id:t,slice:n,
labels:s}=this.#e;return!this.#i.includeSelf||n===void 0||e.exclude.has(t)?[]:!Q(
e,n)||!Y(s,e.where??{})?[]:[{peer:this.#e.describe(),slice:n,labels:s,borderline:!1}]}#k(...e){
let t=e.length===this.#c.length&&e.every((n,s)=>n===this.#c[s]);return this.#c=e,
!t}#E(e){let{count:t,order:n}=this.#i;if(n==="best")return this.#r=e.sort((o,a)=>b(
a.peer,o.peer)).slice(0,t);let s=new Map(e.map(o=>[o.peer.id,o])),i=(this.#r??[]).
flatMap(({peer:o})=>s.get(o.id)??[]);for(let{peer:o}of i)s.delete(o.id);return this.#r=
[...i,...W([...s.values()],t-i.length,this.#e.random)]}};var yh=8,gh=16,_a=6,bh=20,Sh=5e3,wh=3,vh=8,Da=12,kh=100,Eh=1e4,Ah=2,xh=.1,Rh=8,Mh=.5,
$n=class{#e;#t;#n=new y(yh);#i=new y(nn);#s=[];#r=xh;#o=0;#a=-1/0;#d=1;#l=_a;constructor(e,t){
this.#e=e,this.#t=W([...t],t.length,e.random)}introduce(e){this.#s.some(({id:t})=>t===
e.id)||this.#s.push(e)>gh&&this.#s.shift()}lose(e){e.addresses.length===0||this.#n.
has(e.id)||this.#n.set(e.id,{peer:e,since:this.#e.round})}forget(e){let t=this.#n.
get(e);return t===void 0?!1:(this.#n.delete(e),this.#a=Math.min(this.#a,this.#e.
round-Da+2),this.#e.round-t.since>kh)}excuse(e){this.#i.has(e)||this.#n.delete(e)}found(e,t){
this.#i.set(t,!0),e.includes(t)||(this.#r=Mh)}plan(e,t,n){let{round:s,random:i}=this.#e;
e||(this.#d=1);let o=s-this.#a>=(e?this.#d:Da),a=this.#c(e);if(!o)return{peers:a,
seeds:[]};let d=this.#a===-1/0;this.#a=s,e&&(this.#d=Math.min(2*this.#d,vh));let l=t&&
this.#n.size===0?this.#r:Ah,h=this.#t.length>0&&(e||i()*n<l)?this.#h(d?wh:1):[],
u=e||!t||i()*n<Rh;return{peers:[...a,...u?this.#u(e):[]],seeds:h}}#c(e){let t=Math.
min(1/bh,this.#e.settings.period/Sh);return this.#l=Math.min(this.#l+t,_a),e?this.#s.
splice(0,1):this.#s.length===0||this.#l<1?[]:(this.#l--,this.#s.splice(0,1))}#h(e){
let t=Math.min(e,this.#t.length);return Array.from({length:t},()=>this.#t[this.#o++%
this.#t.length])}#u(e){for(let[t,n]of this.#n)if(this.#n.delete(t),!(!e&&this.#e.
round-n.since>Eh))return this.#n.set(t,n),[n.peer];return[]}};var Xn=class{#e;#t;#n=100;#i=0;#s=0;#r=0;#o=-1/0;#a;constructor(e,t){this.#e=e,this.#t=
t,this.#a=.25+e.random()}get hurried(){return this.#n<12}get rewiring(){return this.#e.
round-this.#o<30}rewire(){this.#o=this.#e.round,this.#n=2}mend(){this.#r=6}answered(e){
this.#s=e?0:this.#s+1}take(){let{slowRound:e,random:t,settings:n}=this.#e,{wanted:s,
missing:i,all:o}=this.#t;if(s===0)return 0;if(this.#e.round===1)return i;let a=this.#s<
4?0:Math.min(2**(this.#s-2),100);if(e-this.#i<a)return 0;let d=i>0&&o.length<3;return this.#r=
i>0?this.#r-1:-1,d||i>s/2||this.#r>=0?(this.#i=e,1):(e-this.#i)*Math.min(1,n.period/
500)<this.#a*Math.min(this.#n,i>0?12:1/0)?0:(this.#i=e,this.#a=.75+t()/2,this.#n=
Math.min(this.#n*1.5,100),1)}};var zn=class{#e;#t;#n=new Map;constructor(e){this.#e=e,this.#t=Math.max(2,5500/e.
settings.period)}get(e){return this.#n.get(e)}has(e){return this.#n.has(e)}hasRoomFor(e){
return this.#n.size<16&&!this.has(e)}count(e,t=1/0){let n=0;for(let s of this.#n.
values())s.purpose===e&&this.#i(s.sentAt)<=t&&n++;return n}overdue(){let{round:e}=this.#e,
t=[];for(let n of this.#n.values())this.#e.isSending(n.peer.id)&&this.#i(n.sentAt)<
3e4&&(n.leftAt=e),e-n.leftAt>this.#t&&t.push(n);return t}add(e){this.#n.set(e.peer.
id,e)}remove(e){this.#n.delete(e)}clear(){this.#n.clear()}#i(e){return(this.#e.round-
e)*this.#e.settings.period}};var Oh=2,Th=4,Ua=4,Nh=3e3,Ih=3,Ch=60,Ph=64,Lh=2,qn=class{standIn;seeded=!1;#e;#t;#n;#i;#s;#r;#o=new y(
Ph);#a=0;constructor(e,t,n){let{view:s,links:i}=t;this.#e=e,this.#t=t,this.#s=n,
this.#n=Math.min(s.capacity>>1,i===void 0?16:Th),this.#i=i&&new Xn(e,i),this.#r=
new zn(e)}get rewiring(){return this.#i?.rewiring??!1}isAskedForLink(e){let t=this.#r.
get(e);return t!==void 0&&Vn(t.purpose)}expire(){let{links:e}=this.#t;for(let{peer:n,
purpose:s}of this.#r.overdue())this.#e.counters.failures++,s==="shuffle"&&e!==void 0?
this.#r.remove(n.id):this.unreachable(n.id);let t=e?.takeSilent();t!==void 0&&this.
unreachable(t.id)}tick(){let{links:e}=this.#t;if(e===void 0||this.#i===void 0){this.#d();
return}this.#l(e,this.#i),this.#f(e,this.#i)}contact(e,t){let n=this.#t.links?.has(
e.id)??!1;this.#e.admits(e.id)&&!n&&this.#m(e,t)}ensureStandIn(){let{view:e,links:t}=this.#t,
n=({id:s})=>t?.has(s)!==!0;this.standIn!==void 0&&n(this.standIn)||(this.standIn=
B(e.entries.map(({peer:s})=>s).filter(n),this.#e.random))}rewire(){this.#i?.rewire()}receive(e){
let{view:t,links:n,directory:s}=this.#t,{sender:i,reply:o}=e,a=o?this.#r.get(i.id):
void 0;if(o&&a?.id!==e.id)return;let d=({peer:h})=>h.id!==i.id&&this.#e.admits(h.
id),l=e.entries.filter(d).slice(0,this.#n),c=a===void 0?this.#y(e):this.#p(a,e);
(a===void 0||this.#g(a,l.length))&&l.push({peer:i,age:0}),t.merge(i,l,c),s.add(i,
0);for(let{peer:h,age:u}of l)s.add(h,u);for(let{peer:h,age:u}of e.fellows)this.#e.
admits(h.id)&&s.add(h,u);return a?.purpose==="join"&&n?.all.length===0&&this.#c(
n,i),l}showView({id:e,sender:t}){let{view:n}=this.#t;n.expire(),this.#b(A(t.id),
0,{reply:!0,id:e,link:0,entries:n.sample(this.#n)})}unreachable(e){let{view:t,links:n,
contacts:s}=this.#t,i=n?.get(e),o=i?.peer??this.#r.get(e)?.peer??t.get(e)?.peer,
a=i?.role===1||o?.reached!==!1;o!==void 0&&a&&s.lose(o),this.drop(e)}departed(e,t){
let{view:n,links:s,contacts:i,directory:o}=this.#t;s?.has(e)===!0&&this.unreachable(
e),t&&i.excuse(e),n.remove(n.get(e)),o.remove(({peer:a})=>a.id===e)}drop(e){let{
view:t,links:n,directory:s}=this.#t;this.standIn?.id===e&&(this.standIn=void 0),
this.#r.remove(e),n?.has(e)===!0&&(n.remove(e),this.#i?.mend(),this.#s.linkLost(
e)),t.remove(t.get(e)),s.remove(({peer:i})=>i.id===e),this.#w(e)}moved({id:e,addresses:t}){
let{view:n,links:s,directory:i}=this.#t,o=s?.get(e);o!==void 0&&t.length>0&&(o.peer=
{id:e,addresses:t}),n.remove(n.get(e)),i.remove(({peer:a})=>a.id===e)}resume(){let{
view:e,links:t,contacts:n,directory:s}=this.#t;this.#r.clear();for(let{peer:i}of[
...e.entries,...t?.all??[]])n.lose(i);e.entries=[],s.clear()}#d(){let{view:e}=this.#t;
if(e.expire(),this.#r.count("shuffle")>=Oh)return;let t=e.oldest(({peer:n})=>!this.#r.
has(n.id));t===void 0||!this.#m(t.peer,"shuffle")||e.entries.length>this.#n&&e.remove(
t)}#l(e,t){let n=this.#r.count("link",Math.max(Nh,this.#e.settings.period));if(n>=
(e.all.length===0?Ih:1))return;let s=e.all.length===0&&n===0;for(let i=t.take();i>
0;i--)this.#h(e,s)}#c(e,t){this.#o.delete(t.id);let n=Math.min(Lh,e.missing)-this.#r.
count("link");for(let s=0;s<n;s++)this.#h(e,!1);this.#i?.mend()}#h(e,t){let{view:n}=this.#t,
s=a=>a!==this.#e.id&&!e.has(a)&&!this.#r.has(a)&&!this.#v(a),o=(t&&this.standIn!==
void 0&&s(this.standIn.id)?this.standIn:void 0)??this.#u(s);o!==void 0&&this.#m(
o,"link")&&n.remove(n.get(o.id))}#u(e){let t=i=>this.#t.view.oldest(({peer:o})=>i(
o.id))?.peer,n=this.#s.suggest(e);if(n===void 0)return t(e);let s=t(i=>e(i)&&!this.#s.
isListed(i));return s!==void 0&&this.#e.random()<.5?s:n}#f(e,t){let{slowRound:n,
random:s,key:i}=this.#e;if(n<this.#a)return;this.#t.view.expire();let o=B(e.all,
s);o!==void 0&&this.#m(o.peer,"shuffle");let a=Ua-(n+i.tie)%Ua;this.#a=n+(t.hurried?
1:a)}#y({id:e,link:t,sender:n,entries:s,needy:i,revision:o}){let{view:a,links:d}=this.#t;
t===0&&s.length===0&&d?.has(n.id)===!1&&d.servedAsSeed(),i===!0&&t===1&&d?.has(n.
id)===!1&&d.shelter(n,o),d?.observe(n,t,o),a.expire();let c=a.sample(this.#n,n.tie),
h=d?.state(n.id,!1)??0,u=d?.describe(n)??[];return this.#b(A(n.id),n.rank,{reply:!0,
id:e,link:h,entries:[...c,...u]}),c}#p({peer:e,purpose:t,given:n},s){let{sender:i,
link:o,revision:a}=s,{view:d,links:l}=this.#t;return this.#r.remove(i.id),this.seeded||=
t==="join"&&d.entries.length===0,t!=="shuffle"&&o===0&&(this.standIn=e),l===void 0||
(t==="link"&&this.#i?.answered(o!==0),Vn(t)?o===0?this.#w(i.id):l.hold(i.addresses.
length>0?i:e,a):l.observe(i,o,a)),n}#g({purpose:e},t){let{view:n,links:s}=this.#t;
return t>=n.capacity>>1?!1:e==="join"?t===0||t<this.#n-1:s!==void 0||!n.full}#m(e,t){
if(!this.#r.hasRoomFor(e.id))return!1;let{random:n,round:s}=this.#e,{view:i,links:o}=this.#t,
a=_(n),d=o===void 0?this.#n-1:this.#n,l=this.#e.settings.observer?[]:i.sample(d,
e.tie);this.#r.add({peer:e,id:a,given:l,sentAt:s,leftAt:s,purpose:t});let c=this.#S(
e.id,t),h=Vn(t)&&o?.needy;return this.#b(e,e.rank??0,{reply:!1,id:a,link:c,entries:l,
needy:h}),!0}#S(e,t){let{links:n}=this.#t;return n===void 0||n.wanted===0?0:Vn(t)?
1:n.state(e,!1)}#b(e,t,{reply:n,id:s,link:i,entries:o,needy:a}){let d=this.#t.directory.
fellowFor(e.id,t),l=this.#e.describe(),c=3;this.#e.send(e,{channel:"shuffle",revision:c,
reply:n,id:s,link:i,sender:l,entries:o,fellows:d,needy:a})}#w(e){this.#o.set(e,this.#e.
round+Ch)}#v(e){return(this.#o.get(e)??0)>this.#e.round}};function Vn(r){return r===
"link"||r==="probe"}var _h=128,Dh=12,Uh=100,Pr=16,Ha=48,Cr=-1e6,Ba={start:0,end:Pr},Yn=class{home=-1;#e;#t=0;#n=0;#i=[];#s=new Uint32Array(
0);#r=new Int32Array(0);constructor(e){this.#e=e,this.repartition()}repartition(){
let e=this.everyone();this.#t=Math.min(this.#e.settings.partition.slices.length,
Uh),this.#n=Math.min(Dh,Math.max(2,Math.floor(_h/this.#t)));let t=Pr+this.#t*this.#n;
this.#i=new Array(t),this.#s=new Uint32Array(t),this.#r=new Int32Array(t).fill(Cr),
this.home=-1;for(let{peer:n,age:s}of e)this.add(n,s)}add(e,t){if(e.rank===0||e.addresses.
length===0||t>Ha)return;let n=this.#o(e),s=this.#d(e,n===this.home?Ba:this.#a(n)),
i=this.#e.slowRound-t;this.#r[s]>i||(this.#i[s]=e,this.#s[s]=e.tie,this.#r[s]=i)}remove(e){
this.#i.forEach((t,n)=>{e({peer:t,saidAt:this.#r[n]})&&(this.#r[n]=Cr)})}clear(){
this.#r.fill(Cr)}members(e){return(e===this.home?this.#l(Ba):[]).concat(this.#l(
this.#a(e))).filter(({peer:n})=>this.#o(n)===e)}everyone(){return this.#l({start:0,
end:this.#i.length})}fellowFor(e,t){if(t===0)return[];let n=B(this.members(this.#e.
settings.partition.indexAt(t)),this.#e.random);return n===void 0||n.peer.id===e?
[]:[n]}#o({rank:e}){return this.#e.settings.partition.indexAt(e)}#a(e){let t=Math.
floor(e*this.#t/this.#e.settings.partition.slices.length),n=Pr+t*this.#n;return{
start:n,end:n+this.#n}}#d({tie:e},{start:t,end:n}){let s=t;for(let i=t;i<n;i++){
if(this.#s[i]===e)return i;this.#r[i]<this.#r[s]&&(s=i)}return s}#l({start:e,end:t}){
let n=[];for(let s=e;s<t;s++){let i=this.#e.slowRound-this.#r[s];i<=Ha&&n.push({
peer:this.#i[s],age:i})}return n}};var Lr=4,_r=2,Fa=28,Hh=300,Bh=10,Wa=3,Fh=16,Ka=4,Qn=class{all=[];held=0;changes=0;#e;#t;#n=1/0;#i;#s=0;#r=-1/0;constructor(e,t){
this.#e=e,this.#t=t}get next(){let e=({role:n})=>n!==2||this.held<Lr;return(this.
all.find(n=>e(n)&&n.waitsUntil<=this.#e.round)??this.all.find(e))?.peer}get wanted(){
let e=Math.max(_r,Math.floor(this.#n/2));return Math.min(Lr,e,this.#n)}get missing(){
return Math.min(this.wanted,this.#n-this.#a)-this.held}get starved(){return this.#n<=
_r}get needy(){return this.all.length<Math.min(_r,this.#n)}get(e){for(let t of this.
all)if(t.id===e)return t}has(e){return this.get(e)!==void 0}limitTo(e){for(this.#n=
e;this.held>this.wanted;)this.#h(1);for(;this.#a>this.#d;)this.#h(2)}hold(e,t=1){
this.remove(e.id),this.all.unshift(this.#u(e,1,t)),this.held++,(this.held>this.wanted||
this.held+this.#a>this.#n)&&this.#h(1)}servedAsSeed(){this.#s=this.#e.round+Hh}shelter(e,t=1){
this.#o(),this.#c(Fa)&&this.all.push(this.#u(e,2,t))}#o(){let{round:e}=this.#e;!(this.#a>
0&&this.#a>=this.#d)||e-this.#r<Bh||(this.#r=e,this.#h(2))}observe(e,t,n=1){let s=this.
get(e.id);if(s===void 0){let i=this.#e.round<this.#s?Lr:Fa;t===1&&this.#c(i)&&this.
all.push(this.#u(e,2,n))}else t===0||t===2&&s.role===2?this.remove(e.id):(s.misses=
0,s.heardAt=this.#e.round,s.revision!==n&&this.changes++,s.revision=n,e.addresses.
length>0&&(s.peer=e))}describe(e){let t=this.get(e.id);if(t===void 0)return[];let{
round:n}=this.#e,s=t.described;t.described={peer:e,round:n};let i=s?.peer.addresses.
some(o=>!e.addresses.includes(o))??!1;return s!==void 0&&i?[{peer:s.peer,age:Math.
min(n-s.round,65535)}]:[]}state(e,t){let n=this.get(e);return n===void 0?this.wanted>
0&&this.#t(e)?1:0:(n.role===0?this.remove(e):t&&this.#l(n),n.role)}postpone(e,t){
e.waitsUntil=this.#e.round+t,this.#l(e)}missed(e){let t=this.get(e);if(t===void 0)
return;let n=this.#e.round-t.heardAt,s=n>Fh?Wa-1:Wa;t.misses++,t.misses>=s&&n>this.#e.
patience&&this.giveUp(t)}disconnected(e){let t=this.get(e),{round:n}=this.#e;if(t===
void 0||t.peer.addresses.length===0)return;let s=n-t.heardAt<Ka;t.checkAt=t.role===
1&&!s?n:n+Ka}giveUp(e){this.#i=e}growthReports(){let e=[];for(let{revision:t,growth:n}of this.
all)t>1&&n!==void 0&&e.push(n);return e}takeSilent(){let e=this.#i;return this.#i=
void 0,e?.misses?e:void 0}remove(e){let t=this.get(e);t!==void 0&&(t.role===1&&this.
held--,this.changes++,this.all.splice(this.all.indexOf(t),1))}get#a(){return this.
all.reduce((e,{role:t})=>e+ +(t===2),0)}get#d(){return this.#n-Math.max(this.held,
Math.ceil(this.wanted/2))}#l(e){let{all:t}=this;for(let n=t.indexOf(e)+1;n<t.length;n++)
t[n-1]=t[n];t[t.length-1]=e}#c(e){return this.all.length-this.held<e&&this.#a<this.#d}#h(e){
let t=s=>s.pinned?1/0:s.since,n=this.all.filter(s=>s.role===e).reduce((s,i)=>t(i)<
t(s)?i:s);n.role=0,e===1&&this.held--,this.all.splice(this.all.indexOf(n),1),this.
all.unshift(n)}#u(e,t,n){let{round:s}=this.#e,{id:i}=e,o={id:i,tie:M(i),peer:e,role:t,
revision:n,since:s,heardAt:s,checkAt:s,misses:0,surprise:0,waitsUntil:0,pinned:!1,
dissents:!1,starved:!1,growth:void 0,described:void 0};return this.changes++,o}};var Zn=class{#e;#t=[];#n=[];#i;#s;constructor(e){this.#e=e}sent(e){if(e.channel===
"riffle"&&!e.reply&&e.state!==void 0&&this.#r(e.attribute),e.channel!=="shuffle")
return;let n=e.sender.addresses.filter(s=>!this.#n.includes(s));n.length>0&&(this.#n=
[...n,...this.#n].slice(0,64))}received(e,t){this.#r(t),this.#i??=this.#e.round,
e.channel==="riffle"&&this.#o(e),e.channel==="shuffle"&&this.#a(e)}#r(e){this.#t.
includes(e)||(this.#t=[e,...this.#t].slice(0,64))}#o({epoch:e,state:t}){let{round:n,
key:s}=this.#e;if(!(!(this.#s===void 0||(e-this.#s|0)>0)||t===void 0)){if(this.#s===
void 0||n-(this.#i??n)<10){this.#s=e;return}for(let o of t.hand.attributesOf(s.tie))
this.#t.includes(o)||this.#d(`with the attribute ${o}`)}}#a({entries:e}){let{id:t,
round:n}=this.#e;for(let{peer:s,age:i}of e){if(s.id!==t||i>n-10)continue;let o=s.
addresses.find(a=>!this.#n.includes(a));o!==void 0&&this.#d(`at ${o}`)}}#d(e){this.#e.
warnings.raise(Dr(e))}};function Dr(r){return{code:"duplicate-id",message:`this \
node's id is also in use by another node, ${r}, so both are ranked wrongly. Give\
 each machine a key of its own; a key file may have been copied`}}var Wh=64,Jn=class{entries=[];capacity;#e;#t;constructor(e){this.#e=e,this.capacity=
e.settings.viewSize,this.#t=Math.max(Wh,2*this.capacity)}get full(){return this.
entries.length>=this.capacity}replace(e){this.entries=e.map(t=>({peer:t,saidAt:this.#e.
slowRound,source:t.tie}))}expire(){let e=this.#e.slowRound-this.#t;this.entries=
this.entries.filter(({saidAt:t})=>t>=e)}get(e){return this.entries.find(({peer:t})=>t.
id===e)}remove(e){e!==void 0&&this.entries.splice(this.entries.indexOf(e),1)}sample(e,t){
let{slowRound:n,random:s}=this.#e,i=this.entries.filter(({peer:o})=>o.tie!==t);return W(
i,e,s).map(({peer:o,saidAt:a})=>({peer:o,age:n-a}))}oldest(e){let t;for(let n of this.
entries)(t===void 0||n.saidAt<t.saidAt)&&e(n)&&(t=n);return t}merge(e,t,n){let s=e.
tie,i=n.map(({peer:o})=>o);for(let{peer:o,age:a}of t)o.addresses.length===0||a>this.#t||
this.#n({peer:o,saidAt:this.#e.slowRound-a,source:s},i)}#n(e,t){let n=this.entries.
find(({peer:a})=>a.tie===e.peer.tie&&a.id===e.peer.id);if(n!==void 0&&n.saidAt>e.
saidAt)return;let s=({source:a})=>a===e.source,i=n?.source!==e.source&&this.#r(s)>=
this.capacity>>1;if(i&&n!==void 0)return;let o=i?this.oldest(s):n??this.#i(e.peer,
t);o===void 0?this.entries.push(e):Object.assign(o,e)}#i(e,t){if(!this.full)return;
let n=this.#s(e);for(;n===void 0&&t.length>0;){let s=t.shift();n=this.entries.find(
({peer:i})=>i===s)}return n??this.oldest(()=>!0)}#s(e){let t=({peer:s})=>!s.reached;
return this.#r(t)+ +!e.reached>Math.max(1,this.capacity>>2)?this.oldest(t):void 0}#r(e){
return this.entries.reduce((t,n)=>t+Number(e(n)),0)}};var Kh=3,Gh=3,$h=24,Ut={scope:1,notes:[],drift:0,digest:0,changes:0},jn=class{#e;#t;#n;#i=new Map;#s;#r=Ut;#o=0;#a=0;#d=-1;#l=0;#c=0;#h;constructor(e,t,n){
this.#e=e,this.#t=t,this.#n=n}get following(){return this.#e.round<=this.#d}get members(){
let e=this.#e.round-this.#l>Gh*this.#u;return this.following&&!e?this.#r:void 0}follow(){
let{following:e}=this,{round:t}=this.#e;this.#d=t+1,!e&&(this.#l=t,this.#r=this.#s&&
Ut,this.turnTo(this.#s))}turnTo(e){this.#s=e,this.#h=void 0,this.following&&this.#f(
this.#r===Ut)}doWithout(){this.turnTo(void 0),this.#r=void 0}tick(){let e=this.#s,
t=this.#h;if(this.#c=0,!this.following||e===void 0)return;if(t===void 0){this.#f(
!1);return}let n=this.#u*(t.inventory?2:1);this.#e.round-t.since>=n?this.#n(e.id):
t.inventory||this.#y(e,t)}receive(e,t){let n=this.#h;return!t.reply||e!==this.#s?.
id||t.id!==n?.id||n.checking===!0?!1:(n.checking=!0,this.#r=this.members,this.#l=
this.#e.round,this.#p(t.notes??[],s=>{this.#h===n&&(this.#h=void 0,s&&this.#g(t)?
this.#S(t):this.#n(e))}),!0)}get#u(){return Math.max(Kh,this.#e.patience)}#f(e){
this.#s===void 0||this.#c++>=$h||(this.#h={id:_(this.#e.random),inventory:e,since:this.#e.
round},this.#y(this.#s,this.#h))}#y(e,{id:t,inventory:n}){let s={channel:"roster",
revision:3,reply:!1,id:t,link:0,scope:0};this.#e.send(e,n?{...s,inventory:n,marks:[
...this.#i.keys()]}:s)}#p(e,t){let{name:n}=this.#e.settings,s=e.length+1,i=!0,o=a=>{
i&&=a,--s===0&&t(i)};for(let{id:a,text:d,signature:l}of e)this.#t.verify(a,je(n,
d),l,o);o(!0)}#g({marks:e=[],notes:t=[]}){for(let n of e)this.#i.delete(n)&&this.#m(
n);for(let n of t)if(!this.#i.has(n.mark)){if(this.#i.size>=1024)return!1;this.#i.
set(n.mark,n),this.#m(n.mark)}return!0}#m(e){this.#o=(this.#o^e)>>>0,this.#a++}#S({
scope:e,digest:t=0,drift:n=0,inventory:s=!1,notes:i=[]}){let o=this.#r;if(e===0||
e===1)this.#r=e===1?Ut:void 0;else if(t===this.#o){let a=o!==Ut&&o?.changes===this.#a;
this.#r={scope:e,notes:a?o.notes:this.#b(),drift:n,digest:t,changes:this.#a}}else
(!s||i.length>4)&&this.#f(!0)}#b(){let e=[...this.#i.values()].filter(({id:t,gone:n})=>!n&&
this.#e.admits(t));return[...new Map(e.map(t=>[t.id,t])).values()].sort(b)}};var Xh=2,zh=20,Vh=3,qh=8,Yh=3,ei=class{estimate=void 0;fallback=!1;epoch=0;commonGrowth=0;resting=!1;partner;mirror;#e;#t;#n;#i;#s=!0;#r=0;#o=-1/0;#a=0;#d=0;#l=0;#c=0;constructor(e,t,n,s){
this.#e=e,this.#t=t,this.#n=n,this.mirror=new jn(e,s,i=>{this.unreachable(i)})}summary(){
let e=this.#i;return e&&(this.#h??Te(e.summary,e.growth*(this.#e.round-e.round)))}exactRankOf(e){
let{summary:t,growth:n}=this.#i??{};return t?.exact===!0&&n===0&&this.mirror.members?.
scope!==2?oe(t,e):void 0}tick(){let{round:e,patience:t}=this.#e;this.#c=0,this.#u(),
this.mirror.tick();let n=this.resting?6:Xh,i=this.#s||this.#d>0||this.partner===
void 0&&this.mirror.following?Math.min(n,Math.ceil(t/2)):n;e-this.#o<i||(this.#d>=
Vh&&this.#f(),(this.partner===void 0||this.#a++===zh)&&this.#y(),this.#S())}receive(e,t){
if(t.channel==="shuffle"&&t.reply&&this.#p(t),t.channel==="roster")return this.mirror.
receive(e,t);if(t.channel!=="riffle")return!0;let n=t.reply&&t.id===this.#r&&e===
this.partner?.id;return n&&this.#b(e,t),n}unreachable(e){e===this.partner?.id&&this.#f(),
this.partner===void 0&&this.mirror.following&&this.#c<Yh&&this.#y()}resume(){this.#i=
void 0,this.#s=!0}get#h(){let{scope:e,notes:t=[],drift:n=0}=this.mirror.members??
{};if(!(e!==2||t.length===0))return Te({keys:t,exact:!0,size:t.length},n)}#u(){let[
e,t]=[this.#i,this.#h];e!==void 0&&t!==void 0&&(this.#i={...e,summary:t,round:this.#e.
round})}#f(){this.partner=void 0,this.mirror.turnTo(void 0)}#y(){let{random:e}=this.#e,
t=this.mirror.members?.notes.filter(({addresses:i})=>i.length>0)??[],s=t.length>
0&&(this.#t.entries.length===0||e()<.5)?B(t,e):B(this.#t.entries,e)?.peer;s!==void 0&&
this.#n.contact(s,"probe"),this.#c++,this.#a=0}#p({sender:e,revision:t}){if(t===
void 0){this.partner===void 0&&++this.#l===qh&&this.#g();return}this.#l=0,this.#d=
0,this.#r=0,this.partner=this.#n.standIn?.id===e.id?this.#n.standIn:e,t>=3?this.
mirror.turnTo(this.partner):this.mirror.doWithout(),this.#s&&this.#S()}#g(){this.#e.
warnings.raise({code:"peer-mismatch",message:"the peers met so far run a version\
 that cannot serve an observer. Upgrade at least one seed"})}#m(e,t){let n=`the \
members do not agree on the slices: ${e}, which this observer asks, has other sl\
ices than ${t} of its neighbours. Give all nodes the same slices`;this.#e.warnings.
raise({code:"slices-differ",message:n})}#S(){if(this.#o=this.#e.round,this.partner===
void 0)return;this.#d++===0&&(this.#r=_(this.#e.random));let e={channel:"riffle",
revision:3,reply:!1,id:this.#r},t={link:0,epoch:0,attribute:0,state:void 0};this.#e.
send(this.partner,{...e,...t,wantsSummary:this.#s})}#b(e,{epoch:t,restingOn:n,summary:s,
growth:i=0,dissent:o}){o!==void 0&&this.#m(e,o);let a=n!==void 0;this.#d=0,this.
resting=a,s!==void 0&&(this.#i={summary:s,round:this.#e.round,growth:i,epoch:t,resting:a}),
this.#s=t!==this.#i?.epoch||a!==this.#i.resting}};var Ee=class{count=0;#e=new Array(64).fill(0);get distinct(){return-2048*Math.log(
1-Math.min(this.count,2047)/2048)}add(e){let t=e>>>5&63,n=1<<(e&31);return(this.#e[t]&
n)!==0?!1:(this.#e[t]|=n,this.count++,!0)}};function Ur(r,e){return b(r,e)*(r.rank-e.rank)<0}function Ga(r,e,t){let n=+(b(r,
e)<0),s=+(r.rank<e.rank);for(let i of t)n+=+(b(i,e)<0)-+(b(i,r)<0),s+=+(i.rank<e.
rank)-+(i.rank<r.rank);return-n*s}var Qh=4,Zh=8,Jh=32,jh=20,ti=class{estimate;value;#e;#t;#n=new Ee;#i=new y(Jh);#s=new Map;#r;#o=!1;#a=0;constructor(e,t){
this.#e=e,this.#t=t,this.value=1-e.random()}tick(){let e=this.#r,{round:t,patience:n}=this.#e;
e!==void 0&&t-e.sentAt>=n-1&&this.#h(e),this.viewReady(),this.#o=!0,this.#S()}sampled(e){
for(let{peer:t}of e)this.#n.add(t.tie);this.estimate===void 0&&this.#S()}viewReady(){
if(!this.#o||this.#r!==void 0)return;this.#o=!1;let e=this.#l();e!==void 0&&this.#c(
e,!0)}receive(e,t){return t.channel!=="swap"?!0:t.reply?this.#f(e,t):(this.#u(e,
t),!0)}unreachable(e){this.#r?.peer.id===e&&this.#r.repeats===0&&this.#y()}get#d(){
let{attribute:e,tie:t}=this.#e.key;return{attribute:e,tie:t,rank:this.value}}#l(){
let e=this.#d,t=this.#t.entries.map(({peer:o})=>o).filter(({rank:o})=>o>0),n=t.filter(
o=>Ur(e,o));if(this.#e.settings.algorithm==="jk")return B(n,this.#e.random);let s,
i=-1/0;for(let o of n){let a=Ga(e,o,t);a>i&&([s,i]=[o,a])}return s}#c(e,t){let n=this.#m(
!1,_(this.#e.random),0);this.#r={peer:e,message:n,mayRetry:t,sentAt:this.#e.round,
repeats:0},this.#e.send(e,n)}#h(e){if(e.repeats++<Qh){e.sentAt=this.#e.round,this.#e.
send(e.peer,e.message);return}this.#e.counters.failures++,this.#g(1-this.#e.random()),
this.#y()}#u(e,t){let n=`${t.id} ${e}`,s={attribute:t.attribute,tie:M(e),rank:t.
value},i=this.#i.get(n);if(i===void 0){let o=Ur(this.#d,s);if(o&&this.#r!==void 0){
if(b(s,this.#e.key)<0&&this.#s.size<Zh||this.#s.has(e)){this.#s.set(e,t);return}
i=this.#m(!0,t.id,2)}else i=this.#m(!0,t.id,o?1:0),this.#p(e,t.attribute,o?this.
value:t.value),o&&this.#g(t.value);this.#i.set(n,i)}this.#e.send(A(e),i)}#f(e,t){
let n=this.#r;return n?.peer.id!==e||n.message.id!==t.id?!1:(this.#e.counters.exchanges++,
this.#p(e,t.attribute,t.outcome===1?this.value:t.value),t.outcome===1&&this.#g(t.
value),this.#y(),t.outcome===2&&n.mayRetry&&this.#c(n.peer,!1),!0)}#y(){this.#r=
void 0;for(let[e,t]of this.#s)this.#u(e,t);this.#s.clear()}#p(e,t,n){let s=this.#t.
get(e);s!==void 0&&(s.peer={...s.peer,attribute:t,rank:n})}#g(e){this.value=e,this.#a=
this.#e.round,this.#S()}#m(e,t,n){let{attribute:s}=this.#e.key;return{channel:"s\
wap",revision:3,reply:e,id:t,attribute:s,value:this.value,outcome:n}}#S(){if(this.#n.
count===0)return;let e=this.#e.round-this.#a,t=(this.value*(1-this.value)+1/(this.#n.
count+1))/(this.#n.count+1),n=1/(3+e*this.#t.entries.length)**2,s=Math.sqrt(t+n);
this.estimate={rank:this.value,deviation:s,noise:0,size:void 0,settled:e>=jh}}};var eu=10,tu=512,nu=4e3,iu=.1,ni=class{estimate;#e;#t;#n;#i=new Set;#s;constructor(e,t,n){
this.#e=e,this.#t=t,this.#n=n,this.#s=n()}tick(){let{round:e,random:t,settings:n,
key:s,counters:i}=this.#e;e%eu===0&&this.#i.clear();let o,a=1/0;for(let{peer:d}of this.#t.
entries){let l=d.rank===0?1/0:n.partition.margin(d.rank);(o===void 0||l<a)&&([o,
a]=[d,l])}for(let d of[o,B(this.#t.entries,t)?.peer])d!==void 0&&(i.exchanges++,
this.#e.send(d,{channel:"upd",revision:3,attribute:s.attribute}))}sampled(e){for(let{
peer:t}of e)this.#r(t);this.#o()}receive(e,t){let n=!this.#i.has(e)&&this.#i.size<
tu;return t.channel==="upd"&&n&&(this.#i.add(e),this.#r({attribute:t.attribute,tie:M(
e)}),this.#o()),!0}keyChanged(e){let{entries:t}=this.#t,{key:n}=this.#e;t.filter(
({peer:i})=>b(i,e)*b(i,n)<0).length>iu*t.length&&this.resume()}resume(){this.#s=
this.#n(),this.estimate=void 0}#r(e){this.#s.add(e.tie,b(e,this.#e.key)<0,this.#e.
round)}#o(){let{count:e,below:t,full:n}=this.#s;if(e===0)return;let s=Math.max(t,
.5)/e,i=(t+1)/(e+2),o=Math.sqrt(i*(1-i)/e);this.estimate={rank:s,deviation:o,noise:o/
2,size:void 0,settled:n||e>=nu}}};var ii=class{count=0;below=0;#e;#t;#n=0;constructor(e){this.#e=e,this.#t=e===1/0?
void 0:new Uint8Array(Math.ceil(e/8))}get full(){return this.count===this.#e}add(e,t){
if(this.full||this.count++,t&&this.below++,this.#t===void 0)return;let n=this.#n>>
3,s=1<<(this.#n&7);(this.#t[n]&s)!==0&&this.below--,this.#t[n]=t?this.#t[n]|s:this.#t[n]&
~s,this.#n=(this.#n+1)%this.#e}};var su=256,ru=64,si=class{#e;#t;#n=new Set;#i=new y(ru);constructor(e,t){this.#e=
e,this.#t=t}claim(e){let{id:t,addresses:n,attribute:s}=this.#e.describe(),i=Zs(this.#e.
settings.name,e.epoch,{id:t,addresses:n,attribute:s});this.#t.sign(i,o=>{e.add(ln(
{id:t,addresses:n},s,o))})}offer(e,t,n){let s=t.missingFrom(n.marks??[],n.cut);this.#r(
e,!1,{epoch:t.epoch,marks:t.marks,cut:t.cut,claims:s})}answer(e,t,n){let s=t.missingFrom(
n.marks??[],n.cut);this.take(e,t,n.claims),s.length>0&&this.#r(A(e),!0,{epoch:t.
epoch,claims:s})}take(e,t,n){for(let s of n.slice(0,t.capacity)){if(this.#i.get(
e)===t.epoch)return;(s.id===this.#e.id||this.#e.admits(s.id))&&t.wouldTake(s)&&this.#s(
e,t,s)}}get busy(){return this.#n.size>0}#s(e,t,n){let s=`${t.epoch} ${n.mark}`;
if(this.#n.has(s)||this.#n.size>=su)return;this.#n.add(s);let i=Zs(this.#e.settings.
name,t.epoch,n);this.#t.verify(n.id,i,n.signature,o=>{if(this.#n.delete(s),o){t.
add(n);return}this.#e.counters.refused++,this.#i.set(e,t.epoch)})}#r(e,t,n){let s={
id:0,link:0,epoch:n.epoch,attribute:0,state:void 0};this.#e.send(e,{channel:"rif\
fle",revision:3,reply:t,...s,best:n})}};var ou=2e4,au=32,nt=class{epoch;capacity;claims=[];digest=1;constructor(e,t){this.
epoch=e,this.capacity=t}get full(){return this.claims.length>=this.capacity}get cut(){
return this.full?this.claims.at(-1)?.attribute:void 0}get marks(){return this.claims.
map(({mark:e})=>e)}has(e){return this.claims.some(t=>t.id===e)}countAbove(e){return this.
claims.filter(t=>t.tie!==e.tie&&b(t,e)>0).length}wouldTake(e){let t=this.claims.
find(n=>Xa(n,e));return t!==void 0?e.attribute>t.attribute:!this.full||b(e,this.
claims[this.capacity-1])>0}add(e){if(!this.wouldTake(e))return;let t=this.claims.
filter(n=>!Xa(n,e));this.claims=[...t,e].sort((n,s)=>b(s,n)).slice(0,this.capacity),
this.digest=this.claims.reduce((n,{mark:s})=>q(n^s),1)||1}missingFrom(e,t=-1/0){
let n=new Set(e),s=0;return this.claims.filter(i=>i.attribute>=t&&!n.has(i.mark)).
filter(i=>(s+=au+i.id.length+i.addresses.join("").length+i.signature.length,s<=ou))}};
function Xa(r,e){return r.tie===e.tie&&r.id===e.id}var du=8,lu=4,cu=2,hu=3,uu=14,ri=class{finished;#e;#t;#n;#i;#s;#r=!1;#o=!1;#a=0;#d=0;#l;constructor(e,t,n,s){
this.#e=e,this.#t=t,this.#n=n,this.#i=new si(e,s),this.#s={list:new nt(-1,0),own:void 0}}get claims(){
return this.finished?.list.claims??[]}get busy(){return this.#i.busy}get capacity(){
return Math.max(10,this.#e.settings.partition.seats+1)}get needed(){let{estimate:e}=this.#t;
return this.#e.settings.partition.seats>0||e!==void 0&&e.exact!==!0}get eligible(){
let{seats:e,dialable:t}=this.#e.settings.partition;return this.needed&&(e>0&&!t||
this.#e.describe().addresses.length>0)}forget(){this.finished=void 0,this.#d=0,this.#a=
0}decorate(e){if(e.best!==void 0)return e;e.epoch!==this.#s.list.epoch&&this.#h(
e.epoch);let{list:t}=this.#s;if(e.summary!==void 0&&this.finished!==void 0){let{
list:s}=this.finished;return{...e,best:{epoch:s.epoch,claims:s.missingFrom([])}}}
if(e.state===void 0)return e;if(this.#f(),!e.reply)return this.needed?{...e,digest:t.
digest}:e;let n=this.#l;return n?.id!==e.id||n.epoch!==t.epoch||n.digest===t.digest?
e:{...e,best:{epoch:t.epoch,marks:t.marks,cut:t.cut,claims:[]}}}receiveRequest({
id:e,epoch:t,digest:n,state:s}){this.#l=n===void 0?void 0:{id:e,epoch:t,digest:n},
s!==void 0&&this.#a++}receiveReply(e,{state:t,summary:n,best:s}){if(t!==void 0&&
this.#a++,s===void 0)return;let{list:i}=this.#s;n!==void 0?this.#c(e,s.epoch,s.claims):
s.epoch===i.epoch&&this.#i.offer(this.#n.get(e)?.peer??A(e),i,s)}receiveClaims(e,{
reply:t,best:n}){let{list:s}=this.#s;n?.epoch===s.epoch&&(t?this.#i.take(e,s,n.claims):
this.#i.answer(e,s,n))}#c(e,t,n){let s=this.finished?.list;(s===void 0||(t-s.epoch|
0)>0||this.#e.settings.observer&&t!==s.epoch)&&(this.finished={list:new nt(t,this.
capacity),own:void 0}),this.finished?.list.epoch===t&&this.#i.take(e,this.finished.
list,n)}#h(e){let t=this.#a>=du;this.#d=t?0:this.#d+1,t&&(this.finished=this.#s),
this.#d>lu&&this.forget(),this.#r=this.#u,this.#s={list:new nt(e,this.capacity),
own:this.#e.key},this.#o=!1,this.#a=0}get#u(){let e=this.finished?.list,t=this.#t.
estimate?.size??1/0;return this.needed&&e!==void 0&&e.claims.length<Math.min(e.capacity,
t)}#f(){this.#o||!this.#y()||!this.eligible||(this.#o=!0,this.#s.own=this.#e.key,
this.#i.claim(this.#s.list))}#y(){let{estimate:e}=this.#t;if(!this.needed)return!1;
if(this.#r||e===void 0||e.exact===!0)return!0;let t=this.finished?.list.cut,{rank:n,
deviation:s,size:i=1/0}=e;return 1-n<=cu*this.capacity/i+hu*s&&(t===void 0||this.#a>=
uu)?!0:this.#e.key.attribute>(t??1/0)||this.#p}get#p(){return this.finished?.list.
has(this.#e.id)??!1}};var za=40,mu=25,pu=4,yu=10,gu=3e3,bu="keeps no roster: it runs an earlier releas\
e, has roster: false, or finds no link",Su="the hosts of this node and of its li\
nks allow only two links each, too few for a roster",oi=class{#e;#t;#n;#i=0;#s=0;constructor(e,t,n){
this.#e=e,this.#t=t,this.#n=n}get present(){let{settings:e,round:t}=this.#e,{all:n,
starved:s}=this.#t,i=n.length===0&&(s||this.#r);return!e.roster||i||t<this.#i}get rounds(){
return Math.max(0,this.#i-this.#e.round-1)}tick(e,t){let{all:n,starved:s}=this.#t,
i=s&&n.length>0&&n.every(o=>o.starved);n.length>0?this.#s=0:(!e||s)&&this.#s++,i&&
this.#e.settings.olderPeers&&this.#a(Su),t&&this.#e.settings.olderPeers&&this.#d(),
this.#e.round===this.#i&&this.#e.warnings.clear("older-peer")}receive(e,t){let{settings:n}=this.#e;
return t.channel==="roster"&&t.id!==0&&t.observer!==!0&&n.olderPeers&&this.#o(e,
t),(t.revision??1)>=3||t.observer===!0||!n.roster?!0:n.olderPeers?(t.channel!=="\
find"&&!n.observer&&this.#a(`peer ${e} ${bu}`),!0):(this.#c(`ignoring peer ${e} \
and any like it: it keeps no roster, and olderPeers is false`),!1)}stamp(e){let{
roster:t,observer:n}=this.#e.settings,s=this.#r&&e.channel==="riffle"&&this.#t.all.
length===0;return!n&&(!t||s)?{...e,revision:2}:e}get#r(){return this.#s>=Math.max(
yu,gu/this.#e.settings.period)}#o(e,{older:t=0,starved:n=!1}){let s=this.#t.get(
e);s!==void 0&&(s.starved=n),this.#l(t)}#a(e){this.#c(`${e}. While that lasts, t\
he network takes tens of rounds to react, and never rests`),this.#d()}#d(){this.
rounds<mu&&this.#l(za)}#l(e){let t=Math.min(e,za);t<=this.rounds+pu||(this.#i=this.#e.
round+t,this.#n())}#c(e){this.#e.warnings.raise({code:"older-peer",message:e})}};var wu=45,vu=3,ai=class{complete=!1;epoch=0;#e;#t;#n;#i=0;constructor(e,t,n){this.#e=
e,this.#t=t,this.#n=n}noteOtherPartition(){this.#i=this.#e.round+wu}get busy(){return this.#n.
busy}highest(){return this.#s===void 0&&this.#t.estimate?.exact===!0?[]:this.#n.
claims}peers(){return this.#n.claims.map(({id:e,addresses:t,attribute:n,tie:s})=>({
id:e,addresses:t,attribute:n,tie:s,rank:1,reached:!0}))}labelsOf(){}get#s(){let e=this.#n.
finished?.list;return e!==void 0&&e.capacity>this.#e.settings.partition.seats&&this.#e.
round>=this.#i?e:void 0}get seat(){let{partition:e}=this.#e.settings,{estimate:t}=this.#t;
if(e.seats===0||t===void 0)return ue;if(e.dialable&&this.#e.describe().addresses.
length===0)return ue;let{rank:n,deviation:s,size:i,exact:o=!1}=t,a=i===void 0?1/0:
Math.max(0,Math.round((1-n)*i)),d=this.#s;if(d!==void 0){let c=this.#o(d),h=d.countAbove(
c),u=d.claims.every(L=>b(c,L)<0),f=!e.dialable||!d.has(this.#e.id),g=e.seatAt(u&&
f?Math.max(h,a):h);return{slice:g,by:g===void 0||d.has(this.#e.id)?"list":"conte\
sted"}}let l=1-n-vu*s<=e.seats/(i??0);return{slice:e.seatAt(a),by:o||!l?"rank":"\
doubtful"}}get#r(){return this.#t.comparableKey?.()??this.#e.key}#o(e){let t=this.#r,
n=this.#n.finished?.own??t,s=Math.abs(e.countAbove(t)-e.countAbove(n)),i=e.claims.
every(o=>b(t,o)<0)&&!this.#a;return s>=3||i?t:n}get#a(){let{rank:e=1,size:t=0}=this.#t.
estimate??{};return(1-e)*t<this.#n.capacity+3}};var it=class{peers;seats;#e;#t;constructor(e,t,n,s,i){this.#e=e,this.#t=new ri(e,
t,n,s),this.peers=new oi(e,n,i),this.seats=new ai(e,t,this.#t)}forget(){this.#t.
forget()}outgoing(e){let t=e.channel==="riffle"&&this.peers.present&&!this.#e.settings.
observer;return this.peers.stamp(t?this.#t.decorate(e):e)}incoming(e,t,n){let s=this.
peers.present||this.#e.settings.observer;return t.id===0&&t.best!==void 0?(s&&this.#t.
receiveClaims(e,t),!0):(s&&!t.reply&&this.#t.receiveRequest(t),n()?(s&&t.reply&&
this.#t.receiveReply(e,t),!0):!1)}};var st=class{time=0;growth=0;commonGrowth=0;tolerance=0;#e;constructor(e){this.#e=
[{attribute:e,time:-1/0}]}get restless(){let e=this.#e.at(7)?.time??-1/0;return this.
growth===0&&this.time-e<=16}tick(e,t,n){this.time+=e,t!==this.#e[0].attribute&&(this.#e=
[{attribute:t,time:this.time},...this.#e.slice(0,16)]),this.#e.length>3&&this.#t(),
this.commonGrowth=n.length===0?this.growth:Eu(n)}shiftSince(e){return this.commonGrowth*
(this.time-e)}movedSince({attribute:e,time:t}){let n=this.#e[0].attribute,s=this.
shiftSince(t),i=this.tolerance+(this.growth===0?0:.25*Math.abs(s));return Math.abs(
n-s-e)>i}jumpedSince(e){return this.growth===0&&this.movedSince(e)}#t(){let e=this.#e,
n=e.slice(1).map((i,o)=>Math.abs(e[o].attribute-i.attribute)).sort((i,o)=>o-i)[1],
s=e.length>8&&this.time-e[7].time<=40;this.growth=ku(e.filter(({time:i})=>i>-1/0),
this.time),this.tolerance=s||this.growth!==0?3*n:0}};function ku(r,e){if(r.length<=
3)return 0;let[t,n]=[r[0],r[r.length-1]],s=(t.time-n.time)/(r.length-1);if(e-t.time>
2*s+1)return 0;let i=Va(n,t);return r.slice(1).map((d,l)=>Va(d,r[l])/i).every(d=>d>
1/4&&d<4)?i:0}function Va(r,e){return(e.attribute-r.attribute)/(e.time-r.time)}function Eu(r){
if(r.every(n=>n===0))return 0;let e=r.toSorted((n,s)=>n-s)[r.length>>1];return 2*
r.filter(n=>Math.abs(n-e)<=.25*Math.abs(e)).length>r.length?e:0}var De=20,di=18,qa=4*di,Au=12,xu=100,Ru=16,li=class{number=0;age=0;requests=0;#e=qa;#t=0;#n=0;#i=new y(
Ru);tick(e){this.age++,this.#t+=e,this.#e=Math.min(this.#e+e,qa)}get inLastRound(){
return this.age===De}get over(){return this.age>=De}get stretched(){return this.
requests<De-2&&this.age<2*De}get nearlyOver(){return this.age>=.75*De}get mayRestart(){
return this.#e>=di}follows(e,t){let n=this.#t-this.#n,s=(this.#i.get(e)??0)>this.#t;
return t&&n<Au&&this.#i.set(e,this.#t+xu),this.mayRestart&&!(s&&n<di)}lead(e){let t=e-
this.number|0;return t===-2147483648?e-this.number:t}skipTo(e){this.number=e}restart(e){
e!==this.number&&(this.#e-=di),this.number=e>>>0,this.#n=this.#t,this.age=this.requests=
0}};var Mu=.3333333333333333,Ou=6,Tu=2;function ci(r){return 2*r+15e-5}var Ht=class{#e=1;#t=1;#n;constructor(e=1/0){
this.#n=e<=64?.6:1}get widestSpread(){return Math.fround(ci(this.#e))}pass({gap:e,
mySpread:t,theirSpread:n,chosen:s}){this.#e=Math.min(this.#e,t);let i=this.#t===
1?Math.min(this.#e,n):this.#e,o=(s?this.#t:1)*ci(this.#n*i),a=Math.min(1,Math.sqrt(
o/e)),d=a<Mu;return s&&(this.#t=d?this.#t*Ou:Math.max(1,this.#t/Tu)),d?0:a}};var Nu=3,Iu=2,Cu=60,Pu=40,hi=class{out;lossRate=0;overlapRate=0;#e;#t=[];#n=0;#i=0;constructor(e){
this.#e=e}open(e,t){return this.out={peer:e,id:_(this.#e.random),round:this.#e.round,
sent:t,swapped:!1},this.out.id}answer(e,t){let{out:n}=this,s=[n,...this.#t].find(
i=>i?.id===t&&i.peer===e);if(s!==void 0)return s.round<this.#e.round&&(this.#i=this.#e.
round+Cu),s===n?(this.out=void 0,this.#s(s,0)):this.#t=this.#t.filter(i=>i!==s),
s}expire(){let{out:e}=this,{round:t}=this.#e;if(!(e===void 0||t-e.round<=(t<this.#i?
Iu:0)))return this.#s(e,1),this.stopWaiting(),e}replaceSent(e){this.out&&={...this.
out,sent:e,swapped:!1}}stopWaiting(){this.out!==void 0&&(this.#t.push({...this.out,
sent:void 0})>Nu&&(this.#t.shift(),this.#e.counters.failures++),this.out=void 0)}cancel(e){
let{out:t}=this;if(this.#t=this.#t.filter(n=>n.peer!==e),t?.peer===e)return this.
out=void 0,t}#s({swapped:e},t){let n=Math.min(++this.#n,Pu);this.lossRate+=(t-this.
lossRate)/n,this.overlapRate+=(Number(e)-this.overlapRate)/n}};var Fr=.01;function Wr(r,e,t){return e===void 0?!1:e.exact?nr(e,r):t.spread<=Fr}var Lu=1.5,ui=0,Qa=1;function Za(r){let e=new ve;for(let t=0;t<w;t++)e.put(t,r.attribute,
r.tie);return e}function fi(r,e,t,n){let s=[r,e],i=new ve,o=t|0,a=0,d=0,l=0;for(let c=0;c<
w;c++){(c&31)===0&&(o=_u(o));let h=o>>>(c&31)&1^n,u=Ya(r,a,e,d),f=Ya(r,a+1-u,e,d+
u),g=u+h*(f-u),L=a+g*(d-a)+(h&~(u^f));i.put(c,s[g].attribute(L),s[g].tie(L));let H=a-
d+1-2*u;a+=2-u-f,d+=u+f;let p=a-d;l+=H*H+p*p}return{hand:i,gap:Math.max(0,l/(2*w)-
Lu)/w**2}}function Ja(r,e,t,n){let s=q(n)/4294967296,i=new ve;for(let o=0;o<w;o++){
let d=Math.floor(s+(o+1)*t)>Math.floor(s+o*t)?r:e;i.insert(o,d.attribute(o),d.tie(
o))}return i}function ja(r,e,t){let n=r.countBelow(e),s=0;for(;n+s<w&&r.compare(n+s,e)===0;)s++;
if(t!==void 0){let i={attribute:t,tie:t<e.attribute?1/0:-1};n+=r.countBelow({attribute:t,
tie:e.tie})-r.countBelow(i)}return(n+s/2)/w}function Ya(r,e,t,n){if(e===w)return 1;
if(n===w)return 0;let s=r.attribute(e),i=t.attribute(n);return s!==i?+(i<s):+((t.
tie(n)-r.tie(e)||n-e)<0)}function _u(r){return r^=r<<13,r^=r>>>17,r^r<<5}var mi=new Array(16).fill(1),ed={draws:mi.map(()=>4294967295),masses:mi.map(()=>0)};
function td(r,e){let t=q(r^q(e));return{draws:mi.map((n,s)=>q(t+s)),masses:mi}}function nd(r,e){
let t=Du(r.draws,e.draws),n=r.masses.slice();for(let s=0;s<16;s++){let i=r.draws[s]===
t[s]?r.masses[s]:0,o=e.draws[s]===t[s]?e.masses[s]:0;n[s]=Math.fround((i+o)/2)}return{
draws:t,masses:n}}function Du(r,e){let t;for(let n=0;n<16;n++)e[n]>=r[n]||(t??=r.
slice(),t[n]=e[n]);return t??r}var Uu=1.5;function Bt(r,e,t=1){let n=t<=Fr?ed:td(r.tie,e);return{hand:Za(r),spread:1,
tickets:n,samples:Je.none}}function Kr(r,e){let{samples:t}=r;return(t.has(0)?t.tie(
0):void 0)===e?.tie?r:{...r,samples:t.offering(e)}}function Gr(r,e,{hand:t,gap:n}){
let s=(r.spread+e.spread)/4,i=Math.min(1,Math.max(s,Uu*n)),o=nd(r.tickets,e.tickets);
return{hand:t,spread:Math.fround(i),tickets:o,samples:r.samples}}var Hu=1e-5,pi=class{state;key;requests;owesRequest=!1;#e=new Ht;#t=!1;constructor(e){
this.requests=new hi(e),this.key=e.key,this.state=Bt(e.key,0)}deal(e,t,n,s){this.
key=e,this.#e=new Ht(s),this.state=Bt(e,t,n),this.owesRequest=!1,this.requests.replaceSent(
this.state)}carry({hand:e,spread:t,tickets:n}){this.state={...this.state,hand:e,
spread:t,tickets:n}}stop(){this.owesRequest=!1,this.requests.stopWaiting()}beginRound(){
this.owesRequest=!0,this.#t=!1}ask(e){if(this.requests.out!==void 0)return;let t={
...this.state,samples:this.state.samples.offering(this.key)};return this.owesRequest=
!1,{id:this.requests.open(e.id,t),state:t}}takeRequest(e,t,n){let{taken:s}=this.#n(
e,t,Qa,n);this.requests.out!==void 0&&this.#i(s)}takeReply(e,t,n){return this.#n(
e,t,ui,n).gap}takeBack({id:e,sent:t,swapped:n}){!n||t===void 0||(this.state=Gr(this.
state,t,fi(this.state.hand,t.hand,e,ui)))}#n(e,t,n,s){let i=this.state,o=fi(i.hand,
e.hand,t,n),a={mySpread:i.spread,theirSpread:e.spread},d=this.#e.pass({...a,gap:o.
gap,chosen:n===ui}),l=d===1?e.hand:Ja(e.hand,i.hand,d,t),c=d===1?o:fi(i.hand,l,t,
n),h={...e,hand:l,spread:Math.min(e.spread,this.#e.widestSpread)},u=Gr(i,h,c),f=Math.
fround(d*u.spread+(1-d)*i.spread);return s.read(i,h,f),this.state={...u,spread:f,
samples:i.samples.relaying(h.samples)},this.requests.out!==void 0&&(this.requests.
out.swapped=!0),{taken:h,gap:o.gap}}#i(e){this.state={...e,samples:this.state.samples},
!(this.#t||e.spread<=Hu)&&(this.#t=!0,this.owesRequest=!0)}};var Bu=2**-13,Fu=1,Wu=3;function id(r,e){let t=Jo(r),n={attribute:r,alias:void 0};
if(e===void 0||t===r)return n;let s=Bu*Math.abs(r),i=e.cards.map(a=>a.attribute).
filter(a=>Math.abs(a-r)<s);return!i.every(a=>a===r||a===t)||i.length>Wu?n:i.length<=
Fu?{attribute:t,alias:r}:{attribute:r,alias:t}}var $r=320,yi=class{keys;quiet=0;constructor(e){this.keys=[e]}add(e){if(this.keys===
void 0)return;if(Ku(this.keys,e)){this.quiet++;return}let t=Gu(this.keys,e);this.
quiet=0,this.keys=t.length>$r?void 0:t}};function Ku(r,e){let t=0;for(let n=0;n<
w;n++){for(;t<r.length&&e.compare(n,r[t])>0;)t++;if(t===r.length||e.compare(n,r[t])!==
0)return!1}return!0}function Gu(r,e){let t=[],n=0;for(let s=0;s<w;s++){for(;n<r.
length&&e.compare(s,r[n])>=0;)t.push(r[n++]);(t.length===0||e.compare(s,t[t.length-
1])>0)&&t.push(e.key(s))}return t.concat(r.slice(n))}var $u=3,Xu=.35,sd=4,zu=1.5,Vu=.25,qu=3,gi=class{#e=0;accepts({counted:e,own:t,share:n,
state:s,overlap:i},o){let a=e.length,d=Math.hypot(a*Math.sqrt(n.variance),i),l=j(
e,t)+.5-a*n.value,c=$u+sd*d,h=c/a+qu/w+sd*Math.sqrt(s.spread);if(Math.abs(l)>c||
Yu(e,s.hand)>h)return!1;let u=Math.sign(l)*Math.max(0,Math.abs(l)-zu*d),f=this.#e+
Vu*(u-this.#e);return o&&(this.#e=f),Math.min(Math.abs(f),Math.abs(u))<=Xu}};function Yu(r,e){
let t=r.map((n,s)=>Math.abs(e.countBelow(n)/w-s/r.length));return Math.max(...t)}var Si=class{sampled;#e=[];add({count:e,below:t},n,s=1/0){if(e===0)return;let i={
count:e,below:t,expected:e*n};this.#e=[i,...this.#e.slice(0,7)],this.#t(.005+8/s)}#t(e){
let t=Xr(this.#e),n=Math.sign(t.below-t.expected),s=({below:u,expected:f})=>n*(u-
f),i=this.#e.reduce((u,f)=>s(f)>s(u)?f:u),o=Xr(this.#e.filter(u=>u!==i)),a=this.
sampled===void 0?3.8:1.5,d=(o.below+o.expected)/2,l=e+a*Math.sqrt(bi(d,o.count)),
h=o.count>0&&s(o)/o.count>l?this.#n():void 0;this.sampled=h&&{value:h.below/h.count,
variance:bi(h.below,h.count)}}#n(){let e=this.#e[0];for(let t of this.#e.slice(1)){
if((t.below/t.count-e.below/e.count)**2>3.8**2*(bi(t.below,t.count)+bi(e.below,e.
count)))break;e=Xr([e,t])}return e}};function Xr(r){let e={count:0,below:0,expected:0};
for(let t of r)e.count+=t.count,e.below+=t.below,e.expected+=t.expected;return e}
function bi(r,e){let t=(r+2)/(e+4);return 1.7*t*(1-t)/e}var Qu=1/12,wi=class{keys;deal;size;rank;drift=0;counted;constructor({counted:e,
earlier:t,lossy:n},s,i){let o=t!==void 0&&(n||t.length>w);if(this.counted=e,this.
deal=s,this.keys=o?Zu(e,t):e,this.size=this.keys.length,this.rank=this.rankOf(s.
key),i===void 0)return;let a=Math.min(Math.abs(this.rank-i.rank),2/this.size);this.
drift=Math.max(i.drift/3,a)}rankOf(e){return Math.min(1,(j(this.keys,e)+1)/this.
size)}};function Zu(r,e){let t=new Set(r.map(({tie:s})=>s)),n=e.filter(({tie:s})=>!t.
has(s));return n.length>1+e.length*Qu?r:[...r,...n].sort(b)}var Ft=class{#e=[];get drifts(){let e=rd(this.#e,0);return e.drifts&&e.count>=Math.
max(3,Math.min(rt(this.#e).count,6))}add(e){let t=rt(this.#e);return this.#e=[e,
...this.#e.slice(0,11)],t.count>0&&rt(this.#e).count===1?Math.abs(e.value-t.value):
0}blur(e){if(this.#e.length===0||e===0)return;let t=rt(this.#e);this.#e=[{round:this.#e[0].
round,value:t.value,variance:t.variance+e}]}level(){return rt(this.#e)}forecast(e,t,n){
let s=e===void 0?this.#e:[e,...this.#e],{value:i,variance:o,count:a}=rt(s),d=rd(
s,t),l=t-s[a-1].round;if(d.count<3){let u=d.drifts?Math.min(Math.max(Math.abs(d.
slope),n),10*n):n;return{value:i,variance:o,doubt:o+(u*l)**2}}if(d.drifts&&d.count>=
Math.min(a,6)){let u=d.slope*(t-s[0].round),f=2*d.variance+(.4*u)**2;return{value:d.
value,variance:d.variance,doubt:f}}let c=((6-d.count)/4)**2,h=c>0?d.variance+(c*
n*l)**2:0;return{value:i,variance:o,doubt:o+(d.value-i)**2+h}}};function rt(r){let e=0,
t=0,n=0;for(let s of r){let i=s.value-t;if(n>0&&i*i>12.25*(s.variance+1/e))break;
e+=1/s.variance,t+=i/(s.variance*e),n++}return{value:t,variance:1/e,count:n}}function rd(r,e){
let t=0,n=0,s=0,i=0,o=0,a=0;for(let h of r.slice(0,6)){let u=h.round-n,f=h.value-
s,g=f-o/i*u,L=g*g<=12.25*(h.variance+1/t+u*u/i);if(a>=2&&!L)break;let H=1/h.variance;
t+=H;let p=H/t;n+=p*u,s+=p*f,i+=H*(1-p)*u*u,o+=H*(1-p)*u*f,a++}let d=e-n,l=o/i,c=1/
t+d*d/i;return{value:s+l*d,variance:c,count:a,slope:l,drifts:l*o>12.25}}var Ju=2,ju=40,ef=3,zr=3,tf=3,vi=class{#e;#t=new Ee;#n=[];#i=[];constructor(e){this.#e=
e}get result(){let e=this.#i,t={count:0,below:0};for(let{count:a,below:d}of e)t.
count+=a,t.below+=d;if(t.count===0)return t;let n=e.reduce((a,d)=>Vr(d,t)>Vr(a,t)?
d:a),i=e.length>=ef&&Vr(n,t)>tf?od(t,n):t,o=this.#t.count/t.count;return{count:o*
i.count,below:o*i.below}}add(e,t){let n=this.#s(t);for(let s=me[Ju];s<Tt;s++)!e.
has(s)||e.tie(s)===this.#e.tie||(n.count++,n.below+=+(e.compare(s,this.#e)<0),this.#t.
add(e.tie(s)))}#s(e){let t=this.#n.length<ju||this.#n.includes(e)?e:-1;return this.#n.
includes(t)||(this.#n.push(t),this.#i.push({count:0,below:0})),this.#i[this.#n.indexOf(
t)]}};function Vr(r,e){let t=od(e,r);if(r.count===0||t.count===0)return 0;let n=(e.
below+zr)/(e.count+2*zr),s=zr*n*(1-n)*(1/r.count+1/t.count);return Math.abs(r.below/
r.count-t.below/t.count)/Math.sqrt(s)}function od(r,e){return{count:r.count-e.count,
below:r.below-e.below}}var nf=2**-32,ad=4,sf=24,rf=4,of=.9,af=1/6;function qr(r){let e=r.masses.toSorted(
(d,l)=>d-l),t=e[16/2];if(t<nf)return;let n=e.filter(d=>d>t/ad&&d<t*ad),s=n.length,
i=n.reduce((d,l)=>d+l,0),o=n.reduce((d,l)=>d+l*l,0),a=s<3?1:(s*o/i**2-1)/(s-1)+1e-8;
return{value:Math.log(s/i),variance:a}}var ki=class{#e;#t=new Ee;#n=0;#i=0;constructor(e){
this.#e=e}add(e){if(!(this.#n>=sf*w)){this.#n+=w;for(let t=0;t<w;t++)this.#t.add(
e.tie(t)),e.tie(t)===this.#e&&this.#i++}}bound(e){let t=this.#i-rf*Math.sqrt(this.#i),
n=t>0?this.#n/t:1/0,s=this.#t.distinct;if(s<af*this.#n&&e>2*s)return Math.max(2,
Math.round(s));let i=e<of*s?Math.round(s):e;return i>n?Math.max(2,Math.round(this.#n/
this.#i)):i}};var df=(.45/w)**2,lf=1.2,Ue=2e-4,cf=5*Ue,Wt=class{deal;census;closed=!1;exchanges=0;mixedExchanges=0;share=.5;samples;owners;#e=0;#t=0;constructor(e,t){
this.deal=e,this.samples=new vi(e.key),this.owners=new ki(e.key.tie),this.census=
t?new yi(e.key):void 0}get variance(){return Math.min(lf/this.#e,1/this.#t)}read(e,t,n){
this.#n(e,t,n),this.exchanges++,n<Ue&&this.mixedExchanges++,n<cf&&this.owners.add(
t.hand),this.census?.add(t.hand)}#n(e,t,n){let s=Math.max(0,2*n-1.1*(e.spread+t.
spread)),i=hf(t.spread+s),o=ja(t.hand,this.deal.key,this.deal.alias);this.#e+=i,
this.#t=Math.max(this.#t,i),this.share+=(o-this.share)*i/this.#e}};function hf(r){
return 1/(r/4+df)}var uf=.003**2,ff=.02**2,mf=12,ot=8,pf=15e-5,yf=4,gf=2,bf=.02,dd=10*Ue,Sf=.15,Ei=class{now;basis;size;epochs=0;#e;#t=new Si;#n=new gi;#i=new Ft;#s=new Ft;#r;#o;#a;#d;#l=!1;#c;constructor(e,t){
this.#e=t,this.now=new Wt(e,!0),this.basis=this.#d=e}get fallback(){return this.#t.
sampled!==void 0}get large(){return this.#l||this.now.census?.keys===void 0}get largeHand(){
return this.#l?this.#r?.hand:void 0}get hasResult(){return this.#o!==void 0||this.#l||
this.epochs>1}get census(){return this.#o&&{keys:this.#o.keys,exact:!0,size:this.#o.
size}}get summary(){let{census:e,size:t}=this;if(!this.fallback){if(e!==void 0)return cd(
e,this.#o?.deal);if(!(this.#r===void 0||t===void 0))return this.#r.cards??=this.#r.
hand.cards,cd({keys:this.#r.cards,exact:!1,size:t},this.#r.deal)}}runningSummary(e){
let t=this.fallback||e.spread>=Ue?void 0:this.#v(e);return t===void 0?void 0:{keys:e.
hand.cards,exact:!1,size:t}}read(e,t,n){this.now.read(e,t,n)}begin(e,t){t&&this.#c!==
void 0&&this.#i.blur(this.#c.unnoticed**2),this.#c=void 0;let n=this.fallback||(this.
size??0)<=2*$r;this.now=new Wt(e,n)}close(e,t){let{now:n,size:s}=this;if(n.closed=
!0,n.mixedExchanges===0&&!(t&&n.exchanges>0))return;let i=this.#a,o=n.census?.keys;
o===void 0?this.#o=void 0:(n.mixedExchanges>=ot||t)&&this.#b(o,e),this.#a=o,this.#d=
n.deal,this.#l=o===void 0,this.epochs++,e.spread<dd&&this.#w(e),this.size=this.#o?.
size??this.size;let a=this.#i.add(this.#m());this.#t.add(n.samples.result,this.#g(),
this.size);let d=o!==void 0&&this.#o===void 0,l=this.fallback||d||e.spread>=dd;return o!==
void 0?{change:l||!wf(o,i)?"unconfirmed":"none",jump:0}:Math.abs((this.size??0)/
(s??this.size??1)-1)>Sf||i!==void 0?{change:"upheaval",jump:a}:{change:l||this.#i.
drifts?"unconfirmed":"none",jump:a}}rest(e,t){this.basis=this.#d;let{rank:n,deviation:s,
noise:i,size:o}=this.#p(void 0,e,0,this.size),a={rank:n,deviation:Math.hypot(s,t),
noise:i,size:o,settled:!0};this.#c={estimate:a,unnoticed:t}}exactRankOf(e){return this.
fallback?void 0:this.#o?.rankOf(e)}estimate(e,t){return this.#t.sampled!==void 0?
this.#u(this.#t.sampled):this.#c!==void 0?this.#c.estimate:(this.now.closed||this.#S(
t),this.#o===void 0?this.#y(e,t):this.#f(this.#o))}get#h(){return this.epochs>=yf}#u({
value:e,variance:t}){let n=Math.sqrt(t);return{rank:e,deviation:1.5*n,noise:n/2,
size:void 0,settled:this.#h}}#f({rank:e,size:t,drift:n,deal:s}){this.basis=s;let o=Math.
abs(this.now.share+.5/t-e)-3*Math.sqrt(this.#m().variance)-.5/t,a=Math.max(.15/t,
n,o);return{rank:e,deviation:a,noise:0,size:t,settled:this.#h,exact:!0}}#y(e,t){
let{now:n}=this,s=this.epochs===0,i=n.variance<ff||n.exchanges>=mf;if(s&&!i)return;
let o=!n.closed&&n.variance<uf,a=s||o?this.#m():void 0;return this.basis=a===void 0?
this.#d:n.deal,this.#p(a,e,pf,this.size??this.#v(t))}#p(e,t,n,s){let{value:i,variance:o,
doubt:a}=this.#i.forecast(e,t,n),d=i+(s===void 0?0:.5/s),l=Math.sqrt(o)*(this.epochs===
0?1:.75);return{rank:d,deviation:Math.sqrt(a),noise:l,size:s,settled:this.#h}}#g(){
if(this.#o===void 0||this.#o.size<2)return this.now.share;let{rank:e,size:t}=this.#o;
return(e*t-1)/(t-1)}#m(){let{share:e,variance:t,deal:n}=this.now,s=this.#e.lossRate*
e*(1-e)/(this.size??this.now.census?.keys?.length??1e4);return{round:n.round,value:e,
variance:t+s}}#S(e){let{census:t,mixedExchanges:n}=this.now;if(t?.keys===void 0||
t.keys===this.#o?.counted||!(t.quiet>=ot&&n>0)||t.keys.length<(this.#o?.size??0))
return;n<ot&&!hd(t.keys,this.#a??[])||this.#b(t.keys,e)}#b(e,t){let{deal:n,census:s,
mixedExchanges:i,closed:o}=this.now,a=this.#e.lossRate>bf||i<ot,d={counted:e,own:n.
key,share:this.#m(),state:t,overlap:this.#e.overlapRate};if(!this.#n.accepts(d,o&&
this.epochs>=gf)){o&&(this.#o=void 0);return}this.#o=new wi({counted:e,earlier:this.#a,
lossy:a},n,this.#o),i===0&&(s?.quiet??0)<ot&&(this.#o.drift=1/Math.sqrt(2*e.length))}#w({
hand:e,tickets:t}){this.#r={hand:e,deal:this.now.deal,cards:void 0};let n=qr(t);
if(n===void 0){this.size&&=this.now.owners.bound(this.size);return}let s=n.variance+
this.#e.lossRate/32;this.#s.add({round:this.now.deal.round,value:n.value,variance:s}),
this.size=this.now.owners.bound(ld(this.#s.level()))}#v({tickets:e}){let t=this.
now.mixedExchanges<ot?void 0:qr(e);return t===void 0||t.variance>.01?void 0:this.
now.owners.bound(ld(t))}};function ld(r){return Math.max(2,Math.round(Math.exp(r.
value)))}function cd(r,{attribute:e,time:t}){return{summary:r,attribute:e,time:t}}
function wf(r,e){return e?.length===r.length&&hd(r,e)}function hd(r,e){let t=new Set(
r.map(({tie:n})=>n));return e.every(({tie:n})=>t.has(n))}var Yr=3,Ai=class{#e=new Map;get count(){return this.#e.size}wantsFrom(e){return this.#e.
size<Yr&&!this.#e.has(e)}add(e,t){this.wantsFrom(e)&&this.#e.set(e,t)}clear(){this.#e.
clear()}median({tie:e}){let t=[...this.#e.values()];if(t.length<Yr)return t.at(-1);
let{attribute:n}=t[0],s=({summary:i})=>oe(i,{attribute:n,tie:e});return t.sort((i,o)=>s(
i)-s(o))[Yr>>1]}};var xi=.45/w,vf=1.5/w,kf=10,Ri=class{estimator;#e;#t;#n=new Ai;#i;constructor(e,t,n){
this.#e=e,this.estimator=t,this.#t=n}get hasBorrowed(){return this.#i!==void 0}get summary(){
let e=this.#s;if(e!==void 0)return Te(e.summary,this.#t.shiftSince(e.time))}get comparableKey(){
let e=this.#s;if(e===void 0)return this.#e.key;let t=this.estimator.hasResult?this.
estimator.basis:e;return this.#r(e,this.#t.movedSince(t)?void 0:t)}wantsSummaryFrom(e){
let{hasResult:t,now:n}=this.estimator;return!t&&n.exchanges<kf&&this.#n.wantsFrom(
e)}borrow(e,t){let{key:n}=this.#e;this.#n.add(e,{summary:t,attribute:n.attribute,
time:this.#t.time}),this.#i=this.#n.median(n)}epochEnded(){this.estimator.hasResult&&
(this.#n.clear(),this.#i=void 0)}estimate(e,t){if(this.#i!==void 0&&!this.estimator.
hasResult)return this.#o(this.#i,t);let{basis:n}=this.estimator;if(e===void 0||!this.#t.
jumpedSince(n))return e;let s=this.#s;if(s===void 0)return e;let i=oe(s.summary,
this.#r(s));if(s.summary.exact)return{...e,rank:i};let o=i-oe(s.summary,this.#r(
s,n));return Math.abs(o)<vf?{...e,rank:e.rank+o,deviation:Math.hypot(e.deviation,
o/4)}:{...e,rank:i,deviation:Math.hypot(e.deviation,xi),noise:xi/2}}get displaces(){
let e=this.estimator.hasResult?this.estimator.basis:this.#i;if(e===void 0||!this.#t.
movedSince(e))return!1;let t=this.#s;if(t===void 0)return!0;let{partition:n,margin:s}=this.#e.
settings,i=oe(t.summary,{attribute:t.attribute,tie:this.#e.key.tie}),o=oe(t.summary,
this.#r(t)),{lower:a,upper:d}=n.at(i);return n.at(o)!==n.at(i)&&(o>d+s||o<=a-s)}get#s(){
return this.estimator.hasResult?this.estimator.summary:this.#i}#r(e,t){let{key:n}=this.#e,
{attribute:s,time:i}=t??{attribute:n.attribute,time:this.#t.time};return{attribute:s-
this.#t.commonGrowth*(i-e.time),tie:n.tie}}#o(e,t){let{summary:n}=e,s=this.comparableKey,
i=ir(n,s.tie),o=n.exact?1/i:Math.hypot(xi,1/i),a=n.exact?0:xi,d=t&&!n.exact;return{
rank:oe(n,s),deviation:o,noise:a,size:i,settled:d,exact:n.exact}}};var Gt=class{since;#e;#t=600;#n=!1;#i=!1;#s;constructor(e){this.#e=e,this.#s=this.#o}get restedFor(){
return this.#e.round-(this.since??this.#e.round)}get over(){return this.#n||this.
restedFor>=this.#t}unnoticed(e){return .4*Math.sqrt(this.#r*e)/e}insist(){this.#n=
!0}witness(e,t=1){let n=Math.min(this.#r*(e?.size??0),30);this.#e.random()*t*n<1&&
this.insist()}witnessOwnMove(e){this.#i||this.witness(e),this.#i=!0}inherit(e){this.#s=
Math.max(0,this.#o-e)}metStranger(){this.#s=this.#o}epochEnded({change:e,jump:t}){
this.#s=Math.max(0,this.#s-1),(e==="upheaval"||t>this.#r)&&(this.#s=this.#o-1),e!==
"none"&&(this.#s=Math.max(1,this.#s))}mayBegin(e,t){return this.#n?!1:this.#s===
0?!0:this.#e.random()*e>=(t?1e3:12)}begin(){this.since=this.#e.round}epochBegan(){
if(this.since!==void 0){let e=this.restedFor>=.9*this.#t;this.#t=e?Math.min(2*this.#t,
1800):600}this.since=void 0,this.#n=!1,this.#i=!1}get#r(){return Math.min(this.#e.
settings.partition.narrowest,.1)/10}get#o(){let e=Math.round(.1/this.#e.settings.
partition.narrowest);return Math.min(Math.max(e,4),10)}};var Ef=.001,Af=24,ud=2,Mi=class{clock=new li;mixer;rest;restingOn;tookPart=!1;#e;#t;#n;#i;#s=0;#r=!1;#o=!1;constructor(e,t){
this.#e=e,this.#t=t,this.mixer=new pi(e),this.rest=new Gt(e),this.#n=new st(e.key.
attribute),this.#i=this.#v()}get epoch(){return this.clock.number}get resting(){
return this.restingOn!==void 0}get estimator(){return this.#i.estimator}get growth(){
return this.#n.growth}get commonGrowth(){return this.#n.commonGrowth}get worthAnExchange(){
return!(this.clock.inLastRound&&this.estimator.large&&this.mixer.state.spread<Ue)}summary(){
return this.#i.summary??this.estimator.runningSummary(this.mixer.state)}wantsSummaryFrom(e){
return this.#i.wantsSummaryFrom(e)}estimate(){let e=this.estimator.estimate(this.#e.
slowRound,this.mixer.state);return this.#i.estimate(e,this.resting)}exactRankOf(e){
return this.#n.commonGrowth===0?this.estimator.exactRankOf(e):void 0}comparableKey(){
return this.#i.comparableKey}tick(e,t,n){this.#n.tick(e,this.#e.key.attribute,t),
this.resting?this.tookPart&&this.rest.restedFor===ud&&this.#g():this.#f(n),this.
resting&&this.#i.displaces&&this.rest.witnessOwnMove(n);let s=this.rest.over||this.#t.
staysAwake();this.resting&&s&&this.clock.mayRestart&&this.#b(this.epoch+1),this.
clock.tick(e)}borrow(e,t,n){this.wantsSummaryFrom(e)&&(this.#i.borrow(e,t),this.
rest.inherit(n))}hear(e,{epoch:t,restingOn:n,state:s,summary:i}){let o=this.clock.
lead(t),a=n===void 0?this.#d(e,o,t,s?.spread):this.#l(e,o,t,n);return i!==void 0&&
this.#a(i),a}forget(){this.restingOn=void 0,this.rest=new Gt(this.#e),this.#i=this.#v(),
this.#r=!1,this.#o=!1,this.#b(this.epoch)}#a(e){this.#r||!this.#i.hasBorrowed||(this.#r=
!0,this.rest.witness(e))}#d(e,t,n,s){return t<=0?"in step":this.#u(e)?(this.#b(n,
e,s),"in step"):"refused"}#l(e,t,n,s){return this.#c(t)?this.#h(e,n,s):(this.resting?
t!==0||s!==this.restingOn:t>0)?t<0?"stranger":this.#u(e)?(this.#b(n+1),"stranger"):
"refused":"in step"}#c(e){let{hasResult:t,now:n}=this.estimator;return t||this.resting||
this.#o?!1:e>0||e===0&&n.exchanges===0}#h(e,t,n){return!this.#i.hasBorrowed||this.#t.
staysAwake()&&!this.#u(e)?"refused":(this.#o=!0,this.clock.skipTo(t),this.estimator.
now.closed=!0,this.#m(n,!1),this.#t.staysAwake()&&this.#b(t+1),"in step")}#u(e){
let t=this.estimator.epochs>1&&this.estimator.now.exchanges>0;return this.clock.
follows(e,t)?!0:(this.#e.warnings.raise({code:"epochs-hurried",message:`epochs a\
re cut short, last by peer ${e}: some peer has a shorter period, or lies about i\
ts epoch`}),!1)}#f(e){let{clock:t}=this,{exchanges:n,deal:s}=this.estimator.now;
if(n===0){(t.over||s.attribute!==this.#e.key.attribute)&&this.#b(this.epoch);return}
let i=(e?.size??1/0)<=Af;!(t.over&&(i||!t.stretched))||!t.mayRestart||(this.#S(),
this.#y()?this.#p():this.#b(this.epoch+1))}#y(){let{size:e,census:t,fallback:n}=this.
estimator;return e===void 0||t!==void 0||this.#t.staysAwake()?!1:this.#t.hasLinks()&&
this.rest.mayBegin(e,n)}#p(){this.#m(this.mixer.state.tickets.draws[0]||1,!0),this.#t.
rested()}#g(){let{size:e}=this.estimator;e!==void 0&&this.estimator.rest(this.#e.
slowRound,this.rest.unnoticed(e))}#m(e,t){this.restingOn=e,this.tookPart=t,this.
rest.begin(),this.mixer.stop()}#S(){let e=this.clock.nearlyOver,{exchanges:t,closed:n}=this.
estimator.now;if(n)return;e&&t>=De&&this.#k();let s=this.estimator.close(this.mixer.
state,e);s!==void 0&&this.rest.epochEnded(s),this.#i.epochEnded(),this.estimator.
fallback?this.#e.warnings.raise({code:"fallback",message:"the hands disagree wit\
h the samples, so some may be forged: ranking by sampling"}):this.#e.warnings.clear(
"fallback")}#b(e,t,n=1){let s=e>>>0!==this.epoch,i=this.rest.restedFor>ud;this.#S();
let o=this.#w(this.estimator);this.estimator.begin(o,i),this.clock.restart(e),this.
mixer.deal(o.key,this.epoch,n,this.estimator.size),this.restingOn=void 0,s&&(this.
rest.epochBegan(),(this.estimator.hasResult||t===void 0)&&this.#t.began(t))}#w(e){
let{key:t,slowRound:n}=this.#e,{attribute:s,alias:i}=id(t.attribute,e?.largeHand);
return{...{attribute:t.attribute,time:this.#n.time,round:n},key:{attribute:s,tie:t.
tie},alias:i}}#v(){return new Ri(this.#e,new Ei(this.#w(),this.mixer.requests),this.#n)}#k(){
this.#s=this.mixer.state.spread>Ef?this.#s+1:0,(this.#s===2||this.#s===4)&&this.#t.
mixesBadly()}};var xf=8,Rf=48,Mf=[w/4,w/2,3*w/4],Oi=class{#e;#t;#n;#i=new y(Rf);#s=0;#r=0;constructor(e,t,n){
this.#e=e,this.#t=t,this.#n=n}request(e,t,n){let i=(this.#t.get(e.id)?.revision??
1)>1&&fd(n.hand);this.#a(e,{id:t,reply:!1,state:n,floatSteps:i,wantsSummary:this.#n.
wantsSummaryFrom(e.id)})}answer(e,t,n){let s=t.revision!==void 0&&n!==void 0&&fd(
n.hand),i=t.wantsSummary===!0?this.#o():void 0;return this.#a(A(e),{id:t.id,reply:!0,
state:n,floatSteps:s,summary:i}),i}heartbeat(e){let t=this.#i.get(e.id)??_(this.#e.
random);this.#i.set(e.id,t),this.#a(e,{id:t,reply:!1,state:void 0,wantsSummary:this.#n.
wantsSummaryFrom(e.id)})}takeHeartbeatReply(e,t){return this.#i.get(e)===t&&this.#i.
delete(e)}wake(e){for(let{peer:t,revision:n}of e)n>1&&this.#a(t,{id:0,reply:!1,state:void 0},
!1)}#o(){return this.#s!==this.#e.round&&(this.#r=0),this.#s=this.#e.round,this.#r++<
xf?this.#n.summary():void 0}#a(e,t,n=!0){let{epoch:s,restingOn:i,growth:o}=this.#n,
{id:a,reply:d,state:l,floatSteps:c,wantsSummary:h,summary:u}=t;this.#e.send(e,{channel:"\
riffle",revision:3,reply:d,id:a,link:this.#t.state(e.id,n),epoch:s,attribute:d||
l===void 0?0:this.#e.key.attribute,state:l,floatSteps:c,restingOn:i,growth:o,wantsSummary:h,
summary:u})}};function fd(r){return Mf.some(e=>r.attribute(e)!==(r.attribute(e)|
0))}var Ti=1024,Of=4,Tf=.003,Nf=7/8,If=3,md=22,Cf=3,Pf=1024,Ni=class{#e;#t=new Float32Array(
Ti);#n=new Uint8Array(Ti);#i=[];constructor(e){this.#e=e}note({samples:e,spread:t},n){
let s=t>Tf?Of:1,i=1+n%255;for(let o=0;o<Tt;o++){let a=e.tie(o);if(!e.has(o)||a===
n||e.repeats(o))continue;let d=this.#r(a);this.#n[d]||=i,this.#n[d]!==i&&(this.#t[d]+=
s)}}epochEnded(){for(let e=0;e<Ti;e++)this.#t[e]*=Nf;this.#n.fill(0)}beginRound(){
this.#i.length=0}admit(e,t){return this.#i.includes(e)||this.#i.length>=Pf?!1:(this.#i.
push(e),!this.#s(e,t))}#s(e,t){let n=this.#t[this.#r(e)];if(n<=md||t.length<Cf)return!1;
let s=t.map(i=>this.#t[this.#r(i.tie)]).sort((i,o)=>i-o);return n>If*s[s.length>>
1]+md}#r(e){return q(e^this.#e)%Ti}};var Lf=2,_f=.25,Df=.2,Uf=7;function pd(r,e,t){let n=ci(t),s=Math.min(_f,Math.sqrt(
n));r.surprise+=s*(Math.min(Lf,e/n)-r.surprise)}function yd(r){let e=r.all.filter(
({role:n})=>n===1);if(e.length<2)return;let t=e.reduce((n,s)=>s.surprise>n.surprise?
s:n);r.postpone(t,t.surprise>Df?Uf:0)}var Hf=4,Bf=10,Ff=64,Ii=class{#e;#t;constructor(e,t){this.#e=e,this.#t=t}silentGuests(){
let{round:e,patience:t}=this.#e;if(e%Math.ceil(t/2)!==0)return[];let n=this.#t.all.
filter(({role:o,heardAt:a})=>o===2&&e-a>Bf),s=({revision:o})=>o>1,i=n.filter(o=>s(
o)||e-o.heardAt>Ff);for(let o of i)this.#n(o);return i.filter(s)}due(){let{round:e,
key:t,patience:n}=this.#e,{all:s}=this.#t,i=e%Math.ceil(n/2)===0,o=s.filter(c=>Wf(
c,e)||c.misses>0&&i),a=(e+t.tie)%6===0,d=s.every(({heardAt:c})=>e-c>6),l=a||d?s.
filter(c=>c.misses===0&&!o.includes(c)):[];l.length>0&&o.push(l.reduce((c,h)=>h.
heardAt<c.heardAt?h:c));for(let c of o)this.#n(c);return o}#n(e){e.checkAt=void 0,
e.misses++>=Hf&&this.#t.giveUp(e)}};function Wf({role:r,checkAt:e=1/0},t){return r===
0||e<=t}var Ci=class{estimate;#e;#t;#n;#i;#s;#r;#o;#a;constructor(e,t,n,s){this.#e=e,this.#t=
n,this.#n=t,this.#o=new Ni(e.key.tie),this.#i=new Mi(e,{began:i=>{this.#f(i)},staysAwake:()=>!e.
settings.rest||s(),hasLinks:()=>t.all.length>0,rested:()=>{this.#a=n.standIn},mixesBadly:()=>{
n.rewire()}}),this.#s=new Oi(e,t,this.#i),this.#r=new Ii(e,t)}get fallback(){return this.#i.
estimator.fallback}get resting(){return this.#i.resting}get epoch(){return this.#i.
epoch}get commonGrowth(){return this.#i.commonGrowth}get dealt(){return this.#i.
mixer.key.attribute}exactRankOf(e){return this.#i.exactRankOf(e)}summary(){return this.#i.
summary()}comparableKey(){return this.#i.comparableKey()}wake(){this.#i.rest.insist()}tick(e){
this.#d(),this.#o.beginRound(),this.#i.tick(e,this.#n.growthReports(),this.estimate),
this.resting?this.#u():this.#l(),this.#E()}viewReady(){this.#i.mixer.owesRequest&&
this.#h(this.#n.next)}receive(e,t){if(t.channel!=="riffle")return!0;if(!t.reply)
this.#y(e,t);else if(!this.#b(e,t))return!1;return this.#i.estimator.epochs===0&&
this.#E(),!0}unreachable(e){let{mixer:t}=this.#i,n=t.requests.cancel(e);n!==void 0&&
(t.takeBack(n),this.#h(this.#n.next))}linkLost(){let{rest:e}=this.#i,t=this.#n.all.
length;t<=1?e.insist():e.witness(this.estimate,t+1)}resume(){this.estimate=void 0,
this.#i.forget()}takeOver(e){this.resume(),e!==void 0&&this.#i.borrow(this.#e.id,
e,0),this.#E()}#d(){let{mixer:e}=this.#i,t=e.requests.expire();t!==void 0&&(e.takeBack(
t),this.#n.missed(t.peer),t.peer===this.#t.standIn?.id&&this.#n.all.length>0&&(this.#t.
standIn=void 0))}#l(){this.#t.seeded&&this.#i.estimator.large&&(this.#t.seeded=!1,
this.#t.rewire()),this.#i.worthAnExchange&&(this.#i.mixer.beginRound(),this.#h(this.#c()));
for(let{peer:e}of this.#r.silentGuests())this.#s.heartbeat(e)}#c(){let e=this.#n,
t=this.#i.estimator.epochs<2,{age:n}=this.#i.clock;e.starved&&this.#t.ensureStandIn();
let s=e.starved||(t?e.held<2&&e.all.length<4:e.needy);return(e.all.length===0||s&&
n%2===0?this.#t.standIn:void 0)??e.next}#h(e){let t=e&&this.#i.mixer.ask(e);e===
void 0||t===void 0||(this.#i.clock.requests++,this.#s.request(e,t.id,t.state))}#u(){
for(let{peer:t}of this.#r.due())this.#s.heartbeat(t);let{standIn:e}=this.#t;e===
void 0||e===this.#a||(this.#a=e,this.#s.heartbeat(e))}#f(e){this.#o.epochEnded(),
yd(this.#n),this.#s.wake(this.#n.all.filter(({id:t})=>t!==e))}#y(e,t){let n=this.#i,
s=this.#S(e,t);this.#v(e,t);let i=this.#k(e,t);if(t.state===void 0){t.id!==0&&this.#s.
answer(e,t,void 0);return}if(s&&n.rest.insist(),!i||this.resting){let o=i&&t.epoch===
n.epoch;this.#s.answer(e,t,o&&n.tookPart?n.mixer.state:void 0);return}this.#p(e,
t,t.state)}#p(e,t,n){let{epoch:s,mixer:i,estimator:o}=this.#i,a={attribute:t.attribute,
tie:this.#m(e)};if(!this.#o.admit(a.tie,this.#n.all)){this.#s.answer(e,t,void 0);
return}let d=Kr(t.epoch===s?n:Bt(a,s,i.state.spread),a),l=this.#s.answer(e,t,i.state);
t.epoch!==s&&Wr(a.tie,l,i.state)||(this.#g(d,a.tie),i.takeRequest(d,t.id,o))}#g(e,t){
this.#o.note(e,t),this.#i.estimator.now.samples.add(e.samples,t)}#m(e){return this.#n.
get(e)?.tie??M(e)}#S(e,{link:t,wantsSummary:n}){return t===0&&!this.#n.has(e)&&n!==
!0&&!this.resting&&this.#i.clock.nearlyOver}#b(e,t){let n=this.#i,s=n.mixer.requests.
answer(e,t.id);if(s===void 0&&!this.#s.takeHeartbeatReply(e,t.id))return!1;this.#v(
e,t);let i=n.estimator.hasResult?void 0:t.summary;i!==void 0&&n.borrow(e,i,t.epoch);
let o=n.epoch,a=this.#k(e,t)&&t.epoch===n.epoch,d=n.epoch!==o,l=a?t.state:void 0,
c=s!==void 0&&!this.resting;return c&&l!==void 0?(d&&Wr(this.#e.key.tie,i,l)&&n.
mixer.carry(l),this.#w(e,t.id,l)):c&&!d&&n.mixer.takeBack(s),this.viewReady(),!0}#w(e,t,n){
let{mixer:s,estimator:i}=this.#i,{spread:o}=s.state;this.#e.counters.exchanges++,
this.#g(n,this.#m(e));let a=s.takeReply(Kr(n,void 0),t,i),d=this.#n.get(e);d!==void 0&&
pd(d,a,o)}#v(e,{link:t,revision:n,growth:s=0}){this.#n.observe(A(e),t,n);let i=this.#n.
get(e);i!==void 0&&(i.growth=s,i.checkAt=void 0)}#k(e,t){let n=this.#i.hear(e,t),
{standIn:s}=this.#t;return n==="stranger"&&(s?.id===e&&this.#t.contact(s,"probe"),
this.#t.rewire(),this.#i.rest.metStranger()),n==="in step"}#E(){this.estimate=this.#i.
estimate()??this.estimate}};var Pi=class{#e=new WeakMap;compared(e){return this.#e.get(e)?.compared??!1}restart(e){
this.#e.delete(e)}listed(e){this.#t(e).compared=!0}judge(e,t){let n=this.#t(e),s=t===
n.difference&&t!==n.listed;if(n.difference=t,t===0)return Object.assign(n,{compared:!0,
streak:0,listed:0}),"leave";let i=++n.streak,o=!n.compared&&i<=3,a=i>2&&(i&i-1)===
0;return!o&&!s&&!a?i===1?"look again":"leave":(n.listed=t,"list")}#t(e){let t=this.#e.
get(e)??{compared:!1,streak:0,difference:0,listed:0};return this.#e.set(e,t),t}};var gd=2**20,bd=300,Kf=50,Li=class{note;farewell;#e;#t;#n;#i;#s=0;#r=0;#o=0;#a=1/0;#d=0;#l=0;constructor(e,t,n,s){
this.#e=e,this.#t=t,this.#n=n,this.#i=s}get signing(){return this.#t.now<this.#r}get cannotSign(){
return this.#o>1}get owesNote(){return this.#e.round>=this.#a}abandonSigning(){this.#r=
this.#o=0}renew(){this.#a=0}doubted(e){this.#s=Math.max(this.#s,Math.min(e,this.#s+
gd)),this.renew()}isRival({version:e,mark:t}){return e>=this.#s&&t!==this.note?.
mark&&t!==this.farewell?.mark}outbid(e){let{round:t,warnings:n}=this.#e;this.#s=
e.version+gd,t-this.#l>2*bd&&(this.#d=0),this.#l=t;let s=this.#d++===0?0:Math.min(
2**this.#d,bd);if(this.#a=Math.min(this.#a,t+s),s===0)return;let i=e.addresses.length>
0?`at ${e.addresses[0]}`:`with the attribute ${e.attribute}`;n.raise(Dr(i))}write(e){
let t={id:this.#e.id,version:++this.#s,gone:!1,...e},n={...t,gone:!0,attribute:0,
growth:0,watcher:0,addresses:[]};this.#a=1/0,this.#o++,this.#r=this.#t.now+Kf,this.#c(
n,s=>{this.farewell=s}),this.#c(t,s=>{this.#r=this.#o=0,!(s.version<=(this.note?.
version??0))&&(this.note=s,this.#i(s))}),this.signing&&this.#t.after(1)}beat(){this.
signing&&this.#t.after(1)}#c(e,t){let n=je(this.#e.settings.name,dr(e));this.#n.
sign(n,s=>{t(Sn(e,s))})}};var Gf=256,ge=class{#e;#t;#n;#i=new y(Gf);constructor(e,t,n){this.#e=e,this.#n=n*
e.settings.period/1e3,this.#t=t+this.#n}left(e){let t=this.#i.get(e);return t===
void 0?this.#t:Math.min(this.#t,t.credit+(this.#e.round-t.round)*this.#n)}spend(e,t=1){
let n=Math.max(-this.#t,this.left(e)-t);this.#i.set(e,{credit:n,round:this.#e.round})}};var Sd=256,$f=4*1024,Xf=256,_i=class{#e;#t;#n;#i;#s;#r=new y(Sd);#o=new y(Sd);#a=[];#d=0;constructor(e,t,n,s,i){
this.#e=t,this.#t=n,this.#n=s,this.#i=i,this.#s=new ge(e,$f,Xf)}lacks(e){if(!lr(
e))return this.#u(e)===void 0;let t=this.#n.marked(e-1);return t!==void 0&&!this.#i.
condemns(t)}publish(e){for(let t of this.#t.all)t.scope!==void 0&&this.#t.send(t,
{notes:[e]})}keepOnOffer(e){this.#r.set(e.mark,e)}passOn(e,t){this.#c({mark:e.mark,
from:t})}passOnDoubt(e,t){t.to!==void 0&&this.#o.set(e.mark,e),this.#c({mark:ke(
e.mark),...t})}remind(e){let t=this.#n.of(e.id);t!==void 0&&this.#i.has(t)&&this.#c(
{mark:ke(t.mark),to:e})}flush(){if(this.#a.length===0||this.#e.now<this.#d)return;
let e=this.#a.filter(({mark:t})=>this.#h(t));this.#a=[],this.#d=this.#e.after(1);
for(let t of this.#t.all){if(!this.#t.inStep(t))continue;let n=e.filter(({from:s,
to:i=t})=>i===t&&s?.includes(t)!==!0);n.length>0&&this.#t.send(t,{marks:n.map(({
mark:s})=>s)})}}serve(e,t){if(!this.#l(e,t.length))return;let n=[],s=[],i=0,o=0;
for(let a of t){let d=this.#u(a),l=d===void 0?this.#f(a):this.#i.about(d);if(d!==
void 0&&(i+=64+d.text.length+d.signature.length),l!==void 0&&(i+=64+l.accuser.length+
l.signature.length),i>24e3)break;d!==void 0&&n.push(d),l!==void 0&&s.push(l),o++}
this.#t.reply(e.id,{notes:n,doubts:s,marks:t.slice(o)})}sendInventory(e){this.#t.
send(e,{inventory:!0,marks:this.#n.sorted.map(({mark:t})=>t)})}answerInventory(e,t){
if(!this.#l(e,64))return;let n=new Set(t),s=this.#n.sorted.map(({mark:i})=>i).filter(
i=>!n.has(i));this.#t.reply(e.id,{inventory:!0,marks:s})}#l({id:e},t){return this.#s.
left(e)<t?!1:(this.#s.spend(e,t),!0)}#c(e){this.#a.length<2048&&this.#a.push(e)}#h(e){
return(this.#u(e)??this.#f(e))!==void 0}#u(e){return this.#n.marked(e)??this.#r.
get(e)}#f(e){if(!lr(e))return;let t=this.#n.marked(e-1);return(t&&this.#i.about(
t))??this.#o.get(e-1)}};var zf=30,Vf=12,qf=48,Yf=.25,Di=48,Qf=Di+8,wd=Di+32,Ui=class{#e;#t;#n;#i;#s;#r;#o;#a=new Map;#d=new Map;#l=-1;constructor(e,t,n,s,i,o){
this.#e=e,this.#t=t,this.#n=n,this.#i=s,this.#s=i,this.#r=o,this.#o=new ge(e,qf+
Di,Yf)}get grace(){return Math.max(zf,Vf*this.#n.roundTrip)}get count(){return this.#a.
size}has(e){return this.#a.has(e)}condemns(e){let t=this.#a.get(e);return t!==void 0&&
this.#h(t)}about(e){return this.#a.get(e)?.doubt}accuse(e){this.#u(e,Qf)}question(e){
this.#u(e,wd)}dispute({mark:e},t,n){return this.#f({mark:e,version:t},wd,s=>{this.#r.
signed(s,n)})}charge({accuser:e}){return this.#o.spend(e),this.#o.left(e)>=0}take(e,t){
this.#a.set(e,{doubt:t,beatsLeft:this.grace}),this.#t.after(1)}beat(e){for(let[t,
n]of this.#a){let s=this.#i.holds(t);s&&(!e||--n.beatsLeft>0)||(this.#a.delete(t),
s&&this.#h(n)&&this.#r.lapsed(t,!0))}this.#a.size>0&&this.#t.after(1)}checkOrphans(){
let{round:e,settings:t}=this.#e;this.#l!==this.#i.changes&&this.#c();for(let[n,s]of this.#d)
e-s>kt(this.grace,t)&&this.#r.lapsed(n,!1)}#c(){let{round:e,id:t}=this.#e,{sorted:n,
refused:s,changes:i}=this.#i,o=new Set(n.map(({tie:d})=>d)),a=n.filter(d=>!o.has(
d.watcher)&&!s.has(d.watcher)&&d.id!==t);this.#d=new Map(a.map(d=>[d,this.#d.get(
d)??e])),this.#l=i}#h({doubt:e}){return this.#o.left(e.accuser)>=Di}#u(e,t){this.
condemns(e)||this.#f(e,t,n=>{this.condemns(e)||(this.take(e,n),this.#r.signed(n))})}#f({
mark:e,version:t},n,s){let{id:i,settings:o}=this.#e;if(this.#o.left(i)<=n)return!1;
this.#o.spend(i);let a=wn(o.name,{mark:e,version:t});return this.#s.sign(a,d=>{s(
{mark:e,version:t,accuser:i,signature:d})}),!0}};var Zf=10,Jf=4,jf=20,vd=4,Hi=class{#e;#t;#n;#i=new Map;#s=new Map;constructor(e,t,n){
this.#e=e,this.#t=t,this.#n=n}get backlog(){return this.#i.size}hasAllOf(e){return(this.#s.
get(e)?.offers??0)===0}holdersOf(e){return this.#i.get(e)?.sources.map(({neighbour:t})=>t)??
[]}offered(e,t){let n=t.filter(this.#n);if(n.length===0)return;let s=this.#u(e);
for(let i of n.slice(0,2048-s.offers)){let o=this.#i.get(i)??{sources:[],asked:!1,
tries:0};o.sources.includes(s)||(this.#i.set(i,o),o.sources.push(s),s.offers++)}
s.page===void 0&&this.#r()}expects(e){let t=this.#s.get(e);return t===void 0||t.
owed===0?!1:(t.owed--,!0)}received(e,t){for(let s of t)this.#h(s);let n=this.#u(
e);for(let s of this.#a(n))this.#c(s,n);n.distrust>0&&n.distrust--,this.#r()}beat(){
let e=!1;for(let t of this.#s.values()){let n=!this.#t.all.includes(t.neighbour),
s=t.page!==void 0&&t.due<=this.#e.now;n?this.#l(t):s?this.#d(t):em(t)&&this.#s.delete(
t.neighbour),e||=n||s}e&&this.#r(),this.#i.size>0&&this.#e.after(1)}clear(){this.#i.
clear(),this.#s.clear()}#r(){let e=new Map,t=n=>n.page===void 0&&(e.get(n)?.length??
0)<64;for(let[n,s]of this.#i){let i=s.asked?void 0:s.sources.find(t);if(i!==void 0){
if(!this.#n(n)){this.#h(n);continue}s.asked=i.distrust===0,e.has(i)||e.set(i,[]),
e.get(i)?.push(n)}}for(let[n,s]of e)this.#o(n,s)}#o(e,t){e.page=t,e.due=this.#e.
now+Math.max(Zf,Jf*(e.neighbour.roundTrip??0)),e.owed=Math.min(e.owed+1,vd),this.#e.
after(1),this.#t.send(e.neighbour,{wants:t})}#a(e){let t=(e.page??[]).filter(n=>this.#i.
has(n));if(e.distrust===0)for(let n of t)this.#i.get(n).asked=!1;return e.page=void 0,
t}#d(e){for(let t of this.#a(e)){let n=this.#i.get(t);(n.sources.length>1||++n.tries>=
vd)&&this.#c(t,e)}e.distrust=jf}#l(e){if(this.#a(e),this.#s.delete(e.neighbour),
e.offers>0)for(let t of this.#i.keys())this.#c(t,e)}#c(e,t){let{sources:n}=this.#i.
get(e);n.includes(t)&&(n.splice(n.indexOf(t),1),t.offers--,n.length===0&&this.#i.
delete(e))}#h(e){for(let t of this.#i.get(e)?.sources??[])t.offers--;this.#i.delete(
e)}#u(e){let t=this.#s.get(e)??{neighbour:e,offers:0,page:void 0,due:0,owed:0,distrust:0};
return this.#s.set(e,t),t}};function em({offers:r,page:e,owed:t,distrust:n}){return r===
0&&e===void 0&&t===0&&n===0}var kd=60,Ed=32,Ad=.1,Bi=class{value;drift=0;commonGrowth=0;#e;#t;#n;#i;#s=new WeakMap;#r;#o=0;#a=!1;#d=[
-1/0,-1/0];#l=-1;constructor(e,t,n){this.#e=e,this.#t=t,this.#n=n,this.value=this.#r=
e.key.attribute,this.#i=new st(this.#r)}get growth(){return this.#i.growth}get restless(){
return this.#i.restless}get calm(){let[e,t]=this.#d;return this.#e.round-e>=kd||
e-t>=kd}read(){let e=this.#e.key.attribute-this.#r;this.#r=this.#e.key.attribute;
let{tolerance:t}=this.#i;this.#u&&Math.abs(e)<=t?this.#p(e):(!this.restless||Math.
abs(this.#h-this.value)>t)&&this.#g(this.#h)}tick(e){this.#i.tick(e,this.#e.key.
attribute,[]),this.#l!==this.#n.changes&&this.#y(),this.#u||this.#p(this.commonGrowth*
e),this.read(),this.restless&&this.#g(this.value*(1-1/Ed)+this.#h/Ed)}hear(e,t){
this.#s.set(e,{drift:t,advance:this.#o}),this.#a||=t!==this.drift}review(e){if(!this.#a)
return!0;let{all:t}=this.#t,n=t.flatMap(s=>this.#s.get(s)??[]);return n.length<2&&
!e?!1:(this.#a=!1,n.length>=Math.min(2,t.length)&&this.#c(this.#f(n)),!0)}#c(e){
let t=this.commonGrowth===0||this.drift===0?0:this.#i.tolerance;Math.abs(e-this.
drift)<=t||!Number.isFinite(this.#r-e)||(this.drift=e,this.#g(this.#h))}get#h(){
let e=this.#r-this.drift;return Number.isFinite(e)?e+0:this.value}get#u(){let{commonGrowth:e}=this;
return e!==0&&Math.abs(this.growth-e)<=Ad*Math.abs(e)}#f(e){let t=e.map(({drift:i,
advance:o})=>i+(this.#o-o)).sort((i,o)=>i-o),n=t[t.length-1>>1]??this.drift,s=t[t.
length>>1]??this.drift;return Math.min(Math.max(this.drift,n),s)}#y(){let{sorted:e,
size:t,growing:n,changes:s}=this.#n;if(this.#l=s,this.commonGrowth=0,2*n<=t)return;
let i=e.map(({growth:d})=>d).sort((d,l)=>d-l),o=i[t>>1];2*i.filter(d=>Math.abs(d-
o)<=Ad*Math.abs(o)).length>t&&(this.commonGrowth=o)}#p(e){!Number.isFinite(this.
drift+e)||!Number.isFinite(this.#o+e)||(this.drift+=e,this.#o+=e)}#g(e){e!==this.
value&&(this.value=e+0,this.#d=[this.#e.round,this.#d[0]])}};var tm=8,nm=2,im=4,sm=.005,Qr=8,Fi=class{#e;#t;#n;#i;#s;constructor(e,t,n){this.#e=
e,this.#t=t,this.#n=n,this.#i=new ge(e,tm,nm),this.#s=new ge(e,im,sm)}tick(){let{
register:e}=this.#t,t=this.#e.round%Math.ceil(e.size/Qr)*Qr;for(let n of e.sorted.
slice(t,t+Qr))n!==e.own&&!this.#e.admits(n.id)&&e.refuse(n)}take(e,t,n){let{name:s}=this.#e.
settings,{notary:i}=this.#t;for(let h of t.notes??[])h.id!==this.#e.id&&!this.#e.
admits(h.id)?this.#t.register.refuse(h):this.#c(h,e);let o=(t.notes??[]).filter(
h=>this.#o(h)),a=(t.doubts??[]).filter(({accuser:h})=>this.#e.admits(h)),d=o.length+
a.length+1,l=!1,c=h=>{l||=!h,!(--d>0)&&(l?this.#n.forged(e):this.#r(e,o,a),n())};
for(let h of o)i.verify(h.id,je(s,h.text),h.signature,c);for(let h of a)i.verify(
h.accuser,wn(s,h),h.signature,c);c(!0)}#r(e,t,n){for(let s of t)this.#o(s)&&this.#a(
s,e);for(let s of n)this.#d(s,e)}#o(e){let{register:t,author:n,doubts:s,scoping:i}=this.#t;
if(e.id===this.#e.id)return n.isRival(e);if(!this.#e.admits(e.id))return!1;let o=t.
of(e.id);if(o!==void 0)return ca(e,o)&&(e.gone||s.has(o)||this.#i.left(e.id)>=1);
let a=t.tombstones.get(e.id);return(a===void 0||e.version>a&&this.#i.left(e.id)>=
1)&&!e.gone&&(i.scope!==3||t.ahead(e)<i.few)}#a(e,t){let{register:n,author:s,courier:i,
fetcher:o,scoping:a}=this.#t;if(e.id===this.#e.id){s.outbid(e);return}let d=n.of(
e.id);if((d!==void 0||n.tombstones.has(e.id))&&this.#i.spend(e.id),(e.gone||d!==
void 0&&a.scope===3)&&i.keepOnOffer(e),i.passOn(e,[t,...o.holdersOf(e.mark)]),e.
gone){this.#n.left(e);return}n.put(e),this.#n.entered(e,d)}#d(e,t){let{register:n,
author:s,doubts:i,courier:o,fetcher:a}=this.#t,d=n.marked(e.mark);if(!(d===void 0||
d.id===e.accuser)){if(d.id===this.#e.id){!s.owesNote&&this.#l(e,t)&&s.doubted(e.
version);return}i.condemns(d)||i.about(d)?.accuser===e.accuser||!i.charge(e)||(i.
take(d,e),o.passOnDoubt(e,{from:[t,...a.holdersOf(ke(e.mark))]}))}}#l({accuser:e,
mark:t},n){return[n,...this.#t.fetcher.holdersOf(ke(t))].some(({id:i})=>i!==e)?!0:
this.#s.left(e)<1?!1:(this.#s.spend(e),!0)}#c(e,t){let{register:n,doubts:s}=this.#t,
i=n.tombstones.get(e.id);i===void 0||e.version>i||e.gone||s.dispute(e,i,t)||this.#n.
overwhelmed()}};var Wi=class{all=[];scope=0;roundTrip=0;#e;#t;#n=0;constructor(e,t){this.#e=e,this.#t=
t}get(e){return this.all.find(t=>t.id===e)}inStep({scope:e}){return e!==void 0&&
e===3==(this.scope===3)}measured(e,t){e.roundTrip=(t+(e.roundTrip??t))/2;let n=this.
all.map(({roundTrip:s})=>s).filter(s=>s!==void 0);this.roundTrip=n.sort((s,i)=>s-
i)[n.length-1>>1]}forget(){this.all=[],this.#n=-1}get outdated(){return this.#t.
changes!==this.#n&&this.#e.settings.roster}update(){this.#n=this.#t.changes;let e=this.#t.
all.filter(({revision:i})=>i>=3),t=this.all.filter(({link:i})=>e.includes(i)),n=this.#e.
round,s=e.filter(i=>!t.some(o=>o.link===i)).map(i=>({id:i.id,link:i,scope:void 0,
heardAt:n,roundTrip:void 0}));return this.all=[...t,...s],s}send({link:e},t){this.#e.
send(e.peer,this.#i(e.id,!1,t))}reply(e,t){this.#e.send(A(e),this.#i(e,!0,t))}#i(e,t,n){
let{id:s=0}=n,i=s===0?0:this.#t.state(e,!1);return{channel:"roster",revision:3,reply:t,
id:s,link:i,scope:this.scope,...n}}};function xd(r,e,t){let{sorted:n,place:s,whole:i,value:o}=r,a=n[s],d=n.length,l=i&&
t>0,c=l?Math.max(1,t*d/2):3,h=j(n,{attribute:o,tie:a.tie}),u=h>s?h-1:h;if(Math.abs(
u-s)>=c)return!0;let f=e.seat(n),g=p=>f.get(n[p].tie)??(i&&!l?e.at((p+1)/d):void 0),
L=Math.abs(o/2-a.attribute/2),H=Math.min(d-1,s+Math.ceil(c));for(let p=Math.max(
0,s-Math.ceil(c));p<H;p++){if(g(p)===g(p+1))continue;let C=n[p].attribute/4+n[p+
1].attribute/4;if(L>=Math.abs(C-a.attribute/2))return!0}return!i&&u===0&&s>0}var rm=10/2,om=5,Rd=10,am=.25,dm=2,lm=3,cm=.005,hm=30,Ki=class{#e;#t;#n;#i=[];#s=0;#r=-1/0;#o=0;#a=0;constructor(e,t){
this.#e=e,this.#t=t}tick(){this.#o*=1-1/Rd,this.#a=this.#t.scoping.filled?0:this.#a+
1,this.#t.register.own!==void 0&&(this.#i=this.#e.describe().addresses)}heardOfMove(){
this.#o+=1/Rd}review(e){let{register:t,author:n,clock:s,gauge:i}=this.#t;if(n.signing)
return;let o=t.own;if(!(o!==void 0&&(n.owesNote||o.watcher!==e))&&!(o===void 0?this.#d():
this.#l(o)))return;let{labels:d}=this.#e;this.#n=d,this.#i=this.#e.describe().addresses,
this.#s=s.after(rm),this.#r=this.#e.round;let l={addresses:this.#i,labels:vn(d)?
d:void 0};n.write({attribute:i.value,growth:i.growth,watcher:e,...l})}#d(){let{register:e,
scoping:t,gauge:n,clock:s,guess:i}=this.#t;if(t.scope!==3)return!0;if(s.now<this.#s)
return!1;let o=this.#e.settings.partition.dialable?this.#e.describe().addresses:
[],a=e.ahead({attribute:n.value,tie:this.#e.key.tie,addresses:o});if(a>=t.few)return!1;
if(a<t.needed&&(t.filled||this.#a>hm))return!0;let{rank:d=0,deviation:l=1/0,size:c=1/0}=i()??
{};return 1-d<=dm*t.few/c+lm*l&&l<cm}#l(e){let{register:t,gauge:n,clock:s,scoping:i}=this.#t,
{round:o,labels:a,margin:d,settings:l}=this.#e,c=Math.floor(this.#o*t.size/om**2);
if(s.now<this.#s||o-this.#r<c)return!1;if(Math.abs(n.growth-e.growth)>am*Math.abs(
e.growth)||!um(a,this.#n)||!Md(this.#i,e.addresses))return!0;if(n.value===e.attribute)
return!1;let h={sorted:t.sorted,place:t.placeOf(e),whole:i.scope!==3};return n.calm||
xd({...h,value:n.value},l.partition,d)}};function um(r,e){return r===e||e!==void 0&&
Md(Object.entries(r).flat(),Object.entries(e).flat())}function Md(r,e){return r.
length===e.length&&r.every((t,n)=>t===e[n])}var fm=3,mm=7,pm=.08,Od=30,ym=4,gm=20,bm=.3,Gi=class{fallback=!1;estimate;seat=ue;#e;#t;#n;#i=-1;#s=0;#r=0;#o;#a;#d=0;#l=0;#c=0;#h;constructor(e,t){
this.#e=e,this.#t=t}get resting(){let{scoping:e,doubts:t,clock:n}=this.#t;return this.#e.
settings.rest&&e.scope===2&&t.count===0&&n.now>=this.#s}get busy(){return!this.#t.
scoping.filled&&this.#n===void 0}get complete(){return this.#t.scoping.scope===2&&
this.#t.register.size>1}get epoch(){return this.#t.register.digest}get commonGrowth(){
return this.#t.gauge.commonGrowth}get members(){let{register:{sorted:e,digest:t,
changes:n},scoping:s,gauge:{drift:i}}=this.#t;return{scope:s.scope===0||!s.filled?
1:s.scope,notes:e,drift:i,digest:t,changes:n}}summary(){let{register:e,gauge:t}=this.#t,
{keys:n,drift:s}=this.complete?{keys:e.sorted,drift:t.drift}:this.#n??{};return n&&
Te({keys:n,exact:!0,size:n.length},s??0)}exactRankOf({id:e}){let{register:t}=this.#t,
n=this.complete?t.of(e):void 0;return n&&(t.placeOf(n)+1)/t.size}highest(){let{register:e,
scoping:t,gauge:n}=this.#t,s=({attribute:i,tie:o})=>({attribute:Dt(i,n.drift),tie:o});
return e.sorted.slice(-t.few).map(s).reverse()}peers(){let{register:{sorted:e},scoping:t,
gauge:n}=this.#t;return e.map(({id:s,addresses:i,attribute:o,tie:a},d)=>{let l=t.
scope===3?1:(d+1)/e.length;return{id:s,addresses:i,attribute:Dt(o,n.drift),tie:a,
rank:l,reached:!0}})}labelsOf(e){return this.#t.register.of(e)?.labels}tick(){this.#l*=
1-1/Od,this.#c*=1-1/Od}memberCame(){let e=this.#t.scoping.scope===1?bm:1;this.#l+=
e,this.#c+=e,this.#t.clock.now<this.#s&&this.#g()}memberWent(){this.#l--,this.#c++}memberMoved(){
this.#c++}moved(){this.#r=this.#t.clock.now+this.#t.doubts.grace,this.#g()}keepLast(){
let{register:e,gauge:t}=this.#t;this.complete&&(this.#n={keys:[...e.sorted],drift:t.
drift})}review(){let{register:e,scoping:t}=this.#t,n=e.own;this.complete&&n!==void 0&&
this.#i!==e.changes&&this.#u(n),this.#e.settings.partition.seats===0?this.seat=ue:
this.seat=t.filled&&e.size>1?this.#y(n):void 0}#u(e){let{register:t,gauge:n}=this.#t,
{size:s}=t,i=(t.placeOf(e)+1)/s,o=this.estimate;this.#i=t.changes,this.#n=void 0;
let a=e.attribute!==this.#h;if(this.#h=e.attribute,o?.rank===i&&o.size===s)return;
let d=n.restless||!a&&this.#f(s,s!==o?.size);this.estimate={rank:i,deviation:.15/
s,noise:0,size:s,settled:!0,exact:!0,fickle:d}}#f(e,t){if(this.#t.rolls.afterUpheaval)
return!1;let n=Math.abs(this.#l);return this.#c>=ym&&n<this.#c/4||t&&e>gm&&n<pm*
e}#y(e){let{clock:t,doubts:n}=this.#t,s=e&&this.#p().get(e.tie);if(s!==this.#o){
let i=s!==void 0&&s.index>(this.#o?.index??-1);if(i&&t.now<this.#s)return;i&&(this.#d=
t.after(n.grace)),this.#o=s}return s===void 0?ue:{slice:s,by:t.now<this.#d?"cont\
ested":"list"}}#p(){let{sorted:e,changes:t}=this.#t.register,{partition:n}=this.#e.
settings;return(this.#a?.changes!==t||this.#a.partition!==n)&&(this.#a={changes:t,
partition:n,holders:n.seat(e)}),this.#a.holders}#g(){let{clock:e,neighbours:t}=this.#t,
n=Math.max(fm,mm*t.roundTrip);this.#s=e.after(Math.min(n,this.#r-e.now))}};var Sm=1.5*10,$i=class{#e;#t;#n;constructor(e,t,n){this.#e=e,this.#t=t,this.#n=n}heartbeat(e){
let{rolls:t,gauge:n}=this.#t,{links:s,olderRounds:i}=this.#n;return{id:e,drift:n.
drift,older:i(),roll:t.calling,starved:s.starved}}isOldNews(e,{id:t,reply:n,inventory:s,
marks:i,scope:o}){let{neighbours:a,courier:d}=this.#t;return t!==0||n||s===!0||a.
get(e)?.scope!==o?!1:i?.every(l=>!d.lacks(l))??!1}receive(e,t){let{neighbours:n,
register:s}=this.#t,i=n.get(e),{id:o,reply:a}=t,d=o!==0;return i!==void 0&&this.#i(
i,t),d&&!a&&n.reply(e,{...this.heartbeat(o),digest:s.digest}),i===void 0?d:d?(this.#s(
i,t),!0):this.#o(i,t)}#i(e,{scope:t}){let{watch:n,agreement:s,scoping:i,neighbours:o}=this.#t,
a=e.scope;n.heard(e),t!==a&&(e.scope=t,t!==2&&s.restart(e),i.hear(e,a),a===void 0&&
t!==0&&!o.inStep(e)&&this.#n.rewire())}#s(e,{id:t,reply:n,digest:s=0,drift:i=0,roll:o,
scope:a}){let{gauge:d,courier:l,rolls:c,watch:h,neighbours:u}=this.#t;(a===2||a===
3)&&d.hear(e,i),o===!0&&c.hearCall(),l.remind(e),!(!n||!h.answered(e,t))&&(this.#e.
counters.exchanges++,u.inStep(e)&&this.#r(e,s))}#r(e,t){let{agreement:n,register:s,
courier:i,watch:o}=this.#t,a=n.judge(e,t^s.digest);a==="list"&&i.sendInventory(e),
(a==="look again"||!n.compared(e))&&o.probe(e,Sm)}#o(e,t){let{courier:n,neighbours:s,
agreement:i,fetcher:o}=this.#t,{reply:a,inventory:d=!1,marks:l=[],wants:c,notes:h=[]}=t;
return a&&!d?this.#a(e,t):h.length>0?this.#d(e,t):(c!==void 0?n.serve(e,c):s.inStep(
e)&&(d&&!a&&n.answerInventory(e,l),d&&i.listed(e),o.offered(e,l)),!0)}#a(e,t){let{
fetcher:n,intake:s}=this.#t,{notes:i=[],doubts:o=[],marks:a=[]}=t;return n.expects(
e)?(s.take(e,t,()=>{n.received(e,[...i.map(({mark:d})=>d),...o.map(({mark:d})=>ke(
d))]),n.offered(e,a)}),!0):!1}#d(e,{notes:t=[]}){let{intake:n,neighbours:s}=this.#t;
return t.length>1||t[0].id!==e.id?!1:((t[0].gone||s.inStep(e))&&n.take(e,{notes:t},
()=>{}),!0)}};var wm=4*1024,Xi=class{sorted=[];own;wards=new Set;tombstones=new y(wm);refused=new y(
1024);digest=0;changes=0;growing=0;#e;#t=new Map;#n=new Map;constructor(e){this.#e=
e}get size(){return this.sorted.length}of(e){return this.#t.get(e)?.note}marked(e){
return this.#n.get(e)}holds(e){return this.#n.has(e.mark)}placeOf(e){return this.
sorted.indexOf(e,j(this.sorted,e))}ahead(e){let t=j(this.sorted,e);return!this.#e.
settings.partition.dialable||e.addresses.length===0?this.size-t:this.sorted.slice(
t).filter(({addresses:n})=>n.length>0).length}olderThan(e){return[...this.#t.values()].
filter(({since:t})=>t<e).map(({note:t})=>t)}put(e){this.remove(e.id),this.tombstones.
delete(e.id),this.#t.set(e.id,{note:e,since:this.#e.round}),this.#n.set(e.mark,e),
this.sorted.splice(j(this.sorted,e),0,e),e.id===this.#e.id&&(this.own=e),e.watcher===
this.#e.key.tie&&this.wards.add(e),this.#s(e,1)}remove(e){let t=this.of(e);t!==void 0&&
(this.sorted.splice(this.placeOf(t),1),this.#t.delete(e),this.#n.delete(t.mark),
this.wards.delete(t),t===this.own&&(this.own=void 0),this.#s(t,-1))}bury({id:e,version:t}){
this.remove(e),this.tombstones.set(e,t)}refuse({id:e,tie:t}){this.remove(e),this.
refused.has(t)||this.changes++,this.refused.set(t,!0)}keepHighest(e){if(this.size<=
e)return;let t=this.sorted.slice(0,this.size-e);for(let{id:n,version:s}of this.#e.
settings.partition.dialable?this.#i(t,e):t)this.remove(n),s>1&&this.tombstones.set(
n,s-1)}clear(){this.keepHighest(0),this.tombstones.clear()}#i(e,t){let n=new Set(
this.sorted.filter(({addresses:s})=>s.length>0).toReversed().slice(0,t));return e.
filter(s=>!n.has(s))}#s({mark:e,growth:t},n){this.digest=(this.digest^e)>>>0,this.
changes++,t!==0&&(this.growing+=n)}};var Td=20,vm=80,Nd=120,km=40,Em=16,Am=4,xm=60,Rm=1200,Mm=100,Id=3,Om=.25,Tm=20,Nm=300,
Im=.125,Cm=2,Pm=3,zi=class{afterUpheaval=!1;#e;#t;#n;#i;#s;#r=-1/0;#o=0;#a=!1;#d=!1;#l=Id;#c=[];#h=new y(
1024);#u=new y(1024);#f=-1/0;constructor(e,t,n,s,i){this.#e=e,this.#t=t,this.#n=
n,this.#i=s,this.#s=i}get calling(){return this.#t.now-this.#r<Td}tick(){let{size:e}=this.#i,
t=1/Math.max(Tm,Om*e);this.#l=Math.min(Id,this.#l+t);let n=this.afterUpheaval?Mm:
Math.max(Rm,xm*e);this.#e.round-Math.max(this.#o,this.#f)>n&&e>1&&this.#y(),this.#g()}beat(){
for(let e of this.#c)this.#t.now>=e.checkAt&&this.#b(e);this.#a&&this.#y()}memberLost(e){
this.#v(this.#h,e,Math.max(Cm,Im*this.#i.size))}linkLost(e){this.#v(this.#u,e,Math.
max(Pm,this.#n.all.length))}call(){this.#c.length===0&&this.#y()}#y(){this.#a=!0,
this.#t.now-this.#r>=Nd&&this.#p()}hearCall(){this.#t.now-this.#r>=vm&&this.#p()}forget(){
this.#a=!1,this.#c=[]}#p(){let{round:e,settings:t}=this.#e;this.#a=!1,this.#r=this.#t.
now,this.#o=e,this.afterUpheaval=this.#m;let n=this.#i.olderThan(e-kt(Td,t));this.#c=
[...this.#c.slice(1-Am),{awaited:n,checkAt:this.#t.after(this.#S)}],this.#t.after(
Nd),this.#d=!0,this.#s.called(),this.#g()}#g(){!this.#d||this.#l<1&&!this.#m||(this.#d=
!1,this.#l=Math.max(0,this.#l-1),this.#s.renew())}get#m(){return this.#k(this.#f)}get#S(){
return Math.max(km,Em*this.#n.roundTrip)}#b(e){let{id:t}=this.#e,n=this.#i,s=o=>!n.
holds(o)&&n.of(o.id)!==void 0,i=this.#d||e.awaited.some(s);if(e.awaited=e.awaited.
filter(o=>n.holds(o)&&o.id!==t),e.awaited.length>0&&(i||!this.#w(e.awaited))){e.
checkAt=this.#t.after(this.#S);return}this.#c=this.#c.filter(o=>o!==e);for(let o of e.
awaited)this.#s.unanswered(o,this.#m)}#w(e){let{all:t}=this.#n;return 2*t.filter(
({id:n})=>e.some(s=>s.id===n)).length<t.length}#v(e,t,n){let{round:s}=this.#e;for(let[
i,o]of e)this.#k(o)||e.delete(i);e.set(t,s).size<n||(e.clear(),this.#f=s,this.afterUpheaval=
!0,this.call())}#k(e){return this.#e.round-e<kt(Nm,this.#e.settings)}};var Lm=64,_m=10,Dm=900,Um=970,Hm=1200,Bm=1300,Zr=60,Fm=3600,Wm=3,Km=3,Gm=1.5*10,
$m=6,Cd={forming:4,filling:20},Vi=class{filled=!1;#e;#t;#n;#i;#s;#r=0;#o=0;#a=0;#d=0;#l=1/0;#c=1/0;constructor(e,t,n,s,i){
this.#e=e,this.#t=t,this.#n=n,this.#i=s,this.#s=i}get scope(){return this.#n.scope}get needed(){
return Math.max(10,this.#e.settings.partition.seats+1)}get few(){return this.needed+
_m}tick(){let{agreed:e,opposed:t}=this.#h();this.#d=t>e?this.#d+1:0;let n=this.#d>
Wm;if(this.scope!==3){n&&this.#g();return}let s=this.#e.round<this.#r?Hm:Um,i=(this.#s.
guessedSize()??1/0)<=s;(n||i&&this.#y>=this.#o||t>0&&this.#p)&&this.#m(1)}hear({
scope:e},t){if(e===3){let n=t===1||t===2;(this.scope===0||n&&this.#i.size>Dm)&&this.#g()}else
e!==0&&(this.scope===0||this.scope===3&&this.#p)&&this.#m(1)}memberCame(){if(this.
scope===2||this.scope===3&&this.filled)return;let{period:e}=this.#e.settings,t=Math.
min(Math.max(1.5*e/100,Km),Gm),n=Math.max(t,$m*this.#n.roundTrip),s=this.scope===
0?Cd.forming:Cd.filling;this.#l=this.#t.after(n),this.#c=Math.min(this.#c,this.#t.
now+s*n)}review(e){let{size:t}=this.#i,n=this.scope===0&&t+e>Lm;n&&(this.#r=this.#e.
round+Zr),(n||t>1024)&&this.#g(),this.scope===3&&this.#i.keepHighest(this.few),!(this.
scope===2||this.scope===3&&this.filled||!this.#u(e>0))&&(this.filled=!0,this.scope!==
3&&this.#m(2))}forget(){this.filled=!1,this.#m(0)}#h(){let e={agreed:0,opposed:0};
for(let t of this.#n.all)t.scope===void 0||t.scope===0||(this.#n.inStep(t)?e.agreed++:
e.opposed++);return e}#u(e){let{now:t}=this.#t,{all:n}=this.#n,s=this.scope===3?
3:2,i=n.some(d=>d.scope===s&&this.#s.caughtUpWith(d)),o=t>=this.#c||t>=this.#l&&
!e,a=this.#i.size>=(this.scope===3?this.needed:2);return this.#d===0&&a&&(i||o&&
n.some(this.#f))}#f=e=>this.#n.inStep(e);get#y(){return this.#e.round-this.#a}get#p(){
return(this.#s.guessedSize()??0)<=Bm&&this.#y>=this.#o/2}#g(){this.scope!==3&&(this.#s.
overflowing(),this.scope===0?this.#i.clear():(this.#r=0,this.#o=this.scope===2?Zr:
Math.min(Math.max(2*this.#o,Zr),Fm),this.#a=this.#e.round),this.#m(3))}#m(e){e!==
this.scope&&(this.#n.scope=e,this.#d=0,this.#l=this.#c=1/0,e!==0&&this.memberCame(),
this.#s.changed())}};var Xm=20,zm=4,Vm=50,qm=5,Pd=15,Ld=50,Ym=10,qi=class{watcher;#e;#t;#n;#i;#s;#r=new Map;#o=new Map;constructor(e,t,n,s,i){
this.#e=e,this.#t=t,this.#n=n,this.#i=s,this.#s=i}get inTouch(){return this.#n.all.
some(e=>this.#d(e))}tick(){let{round:e,key:t}=this.#e,{all:n}=this.#n,s=e+t.tie,
i=this.#i.own!==void 0;s%6===0&&i&&this.watcher!==void 0&&this.probe(this.watcher),
s%Xm===0&&n.length>0&&this.probe(n.reduce((o,a)=>a.heardAt<o.heardAt?a:o));for(let o of n)
(o.scope===void 0&&this.#l(o.heardAt)||o.link.role===0)&&this.probe(o);this.#c()}beat(){
for(let[e,t]of this.#r)this.#n.all.includes(e)?t.due<=this.#t.now&&this.#h(e,t):
this.#r.delete(e);this.#r.size>0&&this.#t.after(1)}probe(e,t=0){if(this.#r.has(e))
return;let{now:n}=this.#t,s=e.scope===void 0?n+Ld:n,i={id:_(this.#e.random),dialsUntil:s,
tries:[],unanswered:0,due:n+t};this.#r.set(e,i),this.#t.after(1),t===0&&this.#u(
e,i)}probeAll(){for(let e of this.#n.all)this.probe(e)}tellAll(){for(let e of this.#n.
all){let t=this.#r.get(e);t===void 0?this.probe(e):this.#f(e,t)}}disconnected(e){
this.probe(e,e.link.role===1?0:Ym);let t=this.#r.get(e);t.tries.length<=1&&(t.dialsUntil=
this.#t.now+Ld)}heard(e){e.heardAt=this.#e.round;let t=this.#r.get(e);t!==void 0&&
(t.unanswered=Math.min(t.unanswered,1))}answered(e,t){let n=this.#r.get(e),s=n?.
tries[t-n.id];if(s===void 0)return!1;this.#r.delete(e);let i=Math.min(this.#t.now-
s,Vm);return this.#n.measured(e,i),!0}chooseWatcher(){let{all:e}=this.#n;if(this.
watcher!==void 0&&e.includes(this.watcher)&&_d(this.watcher))return this.watcher;
let t=e.filter(n=>_d(n)&&this.#d(n));this.watcher=t.sort((n,s)=>this.#a(n)-this.#a(
s)).at(0);for(let n of e)n.link.pinned=n===this.watcher;return this.watcher}#a({
id:e,link:t}){let n=this.#i.of(e)?.watcher===this.#e.key.tie;return+(t.role!==1)+
2*Number(n)}#d(e){return(this.#r.get(e)?.unanswered??0)<=1}#l(e){return this.#e.
round-e>6}#c(){if(this.#i.wards.size===0)return;let e=new Map;for(let t of this.#i.
wards){let n=this.#n.get(t.id);n===void 0?e.set(t,this.#o.get(t)??this.#e.round):
this.#l(n.heardAt)&&this.probe(n)}this.#o=e;for(let[t,n]of e)this.#l(n)&&this.#s.
missing(t.id)}#h(e,t){if(!(this.#e.isSending(e.id)&&this.#t.now<t.dialsUntil&&t.
tries.length>0)){if(t.unanswered>=Pd||t.tries.length>=4*Pd){this.#r.delete(e),this.#s.
dead(e.id);return}t.unanswered===qm&&(this.probeAll(),this.#s.missing(e.id)),this.#u(
e,t)}}#u(e,t){let n=Math.max(e.roundTrip??0,this.#n.roundTrip);t.unanswered++,t.
due=this.#t.now+Math.max(zm,Math.floor(1.5*n)),this.#f(e,t)}#f(e,t){let n=t.tries.
push(this.#t.now)-1;this.#s.heartbeat(e,t.id+n)}};function _d({link:r,scope:e}){
return r.role!==0&&e!==void 0}var Yi=class{register;reading;#e;#t;#n;#i;#s=new Pi;#r;#o;#a;#d;#l;#c;#h;#u;#f;#y;#p;#g=0;constructor(e,t){
this.#e=e,this.#t=t;let n=this.#n=new dn(t.requestBeat),s=this.register=new Xi(e),
i=this.#i=new Wi(e,t.links),o={sign:(p,C)=>{t.notary.sign(p,this.#S(C))},verify:(p,C,Co,jt)=>{
t.notary.verify(p,C,Co,this.#S(jt))}},a=this.#l=new Bi(e,i,s),d=this.#r=new Li(e,
n,o,p=>{this.#k(p)}),l=this.#a=new Ui(e,n,i,s,o,{signed:(p,C)=>{c.passOnDoubt(p,
{to:C})},lapsed:(p,C)=>{this.#x(p,C)}}),c=this.#o=new _i(e,n,i,s,l),h=this.#d=new Hi(
n,i,p=>c.lacks(p)),u=this.#p=new qi(e,n,i,s,{heartbeat:(p,C)=>{i.send(p,this.#u.
heartbeat(C))},missing:p=>{this.#A(p)},dead:p=>{t.departed(p,!1)}}),f=this.#f=new zi(
e,n,i,s,{called:()=>{this.#p.tellAll()},renew:()=>{d.renew()},unanswered:(p,C)=>{
C?this.#x(p,!1):l.question(p)}}),g=this.#y=new Vi(e,n,i,s,{guessedSize:()=>t.guess()?.
size,caughtUpWith:p=>this.#s.compared(p)&&this.#d.hasAllOf(p),overflowing:()=>{this.
reading.keepLast()},changed:()=>{this.#R()}});this.#h=new Ki(e,{clock:n,register:s,
author:d,gauge:a,scoping:g,guess:t.guess}),this.reading=new Gi(e,{clock:n,neighbours:i,
register:s,doubts:l,gauge:a,rolls:f,scoping:g});let L=this.#c=new Fi(e,{register:s,
author:d,doubts:l,courier:c,fetcher:h,scoping:g,notary:o},{entered:(p,C)=>{this.#E(
p,C)},left:p=>{this.#x(p,!0)},overwhelmed:()=>{this.#f.call()},forged:({id:p})=>{
t.shun(p)}}),H={agreement:this.#s,courier:c,fetcher:h,gauge:a,intake:L,neighbours:i,
register:s,rolls:f,scoping:g};this.#u=new $i(e,{...H,watch:u},t)}get scope(){return this.#i.
scope}get cannotSign(){return this.#r.cannotSign}get backlog(){return this.#d.backlog}tick(e){
this.#m(()=>{this.#c.tick(),this.#l.tick(e),this.#h.tick(),this.reading.tick(),this.#p.
tick(),this.#y.tick(),this.#f.tick(),this.scope===2&&this.#p.inTouch&&this.#a.checkOrphans()})}beat(){
this.#m(()=>{this.#n.beat(),this.#r.beat(),this.#p.beat(),this.#a.beat(this.#p.inTouch),
this.#f.beat(),this.#d.beat()})}review(){this.#m(()=>{this.#l.read()})}reviewLinks(){
this.#i.outdated&&this.review()}receive(e,t){if(t.id!==0&&this.#t.links.observe(
A(e),t.link,t.revision),this.#u.isOldNews(e,t))return!0;let n=!1;return this.#m(
()=>{n=this.#u.receive(e,t)}),n}linkLost(e){this.#m(()=>{this.#f.linkLost(e),!this.
register.tombstones.has(e)&&(this.#A(e),this.#p.probeAll())})}disconnected(e){let t=this.#i.
get(e);return t!==void 0&&this.#m(()=>{this.#p.disconnected(t)}),t!==void 0}tellLinks(){
this.#m(()=>{this.#p.tellAll()})}leave(){let{farewell:e}=this.#r;e!==void 0&&this.
register.own!==void 0&&this.#o.publish(e),this.resume()}resume(){this.#i.forget(),
this.#r.abandonSigning(),this.#v(),this.reading.estimate=void 0}suggestLink(e){if(this.
scope!==2)return;let{sorted:t}=this.register,n=new Set(t.map(({watcher:i})=>i)),
s=t.filter(({tie:i,addresses:o})=>n.has(i)&&o.length>0);return B(s.filter(({id:i})=>e(
i)),this.#e.random)}#m(e){this.#g++===0&&this.#w(),e(),this.#g===1&&this.#b(),--this.#g===
0&&this.#t.stepped()}#S(e){return t=>{this.#m(()=>{e(t)})}}#b(){this.#w();let e=this.#p.
chooseWatcher();this.#y.review(this.#d.backlog);let t=this.#l.review(this.#y.filled);
e!==void 0&&t&&this.#h.review(e.link.tie),this.#o.flush(),this.reading.review()}#w(){
if(!this.#i.outdated)return;let e=this.#i.all.length;for(let t of this.#i.update())
t.link.role===1&&this.#p.probe(t);e>0&&this.#i.all.length===0&&this.#v()}#v(){this.
reading.keepLast(),this.register.clear(),this.#d.clear(),this.#f.forget(),this.#y.
forget()}#k(e){let t=this.register.own;this.register.put(e),this.#o.publish(e),e.
attribute!==t?.attribute&&this.reading.moved(),t===void 0&&this.#y.memberCame(),
this.scope===3&&this.register.keepHighest(this.#y.few)}#E(e,t){if(t===void 0){this.#y.
memberCame(),this.reading.memberCame();return}e.attribute!==t.attribute&&(this.#h.
heardOfMove(),this.reading.memberMoved()),e.addresses.join()!==t.addresses.join()&&
this.#t.moved(e)}#A(e){let t=this.register.of(e);t!==void 0&&this.#a.accuse(t)}#x(e,t){
this.register.size===2&&this.reading.keepLast(),this.register.bury(e),this.reading.
memberWent(),t&&(this.#f.memberLost(e.id),this.#t.departed(e.id,e.gone))}#R(){if(this.
scope!==2){this.scope===3&&this.#d.clear();for(let e of this.#i.all)this.#s.restart(
e);this.#p.tellAll()}}};var Qi=class{#e;#t;#n;#i;constructor(e,t,n){this.#e=e,this.#t=t,this.#n=n}get estimate(){
return this.#i?.estimate}get overview(){return this.#i}get listing(){return this.#n.
peers.present?this.#n.seats:this.#t.reading}get members(){return this.#n.peers.present?
void 0:this.#t.reading.members}get byRoster(){return this.#i===this.#t.reading}get riffleRuns(){
return this.#i===void 0?this.#t.scope!==1:this.#i===this.#e}update(){let{scope:e,
reading:t}=this.#t;this.#n.peers.present||this.#n.forget(),this.#n.peers.present||
e===3?this.#s():e===2&&(this.#i=t)}#s(){let{reading:e}=this.#t,t=this.byRoster;if(this.#i=
this.#e,!t)return;let n=e.summary();this.#e.takeOver(n&&yn(n))}};var at=class{riffle;roster;older;sources;#e;#t;constructor(e,t){let{links:n,cyclon:s,
notary:i,requestBeat:o,shun:a}=t;this.#e=e,this.#t=n,this.riffle=new Ci(e,n,s,()=>this.
older.peers.present),this.older=new it(e,this.riffle,n,i,()=>{this.roster.tellLinks()}),
this.roster=new Yi(e,{links:n,notary:i,requestBeat:o,shun:a,guess:()=>this.#n(),
olderRounds:()=>this.older.peers.rounds,departed:(d,l)=>{s.departed(d,l)},moved:d=>{
s.moved(d)},rewire:()=>{s.rewire()},stepped:()=>{this.sources.update(),t.changed()}}),
this.sources=new Qi(this.riffle,this.roster,this.older),this.sources.update()}get estimate(){
return this.sources.estimate}tick(e){this.older.peers.tick(this.#e.alone,this.roster.
cannotSign),this.roster.tick(e),this.sources.riffleRuns&&this.riffle.tick(e)}receive(e,t){
return t.channel==="roster"?this.#e.settings.roster&&this.roster.receive(e,t):(t.
channel==="shuffle"&&this.roster.reviewLinks(),t.channel!=="riffle"||!this.sources.
riffleRuns?!0:this.older.incoming(e,t,()=>this.riffle.receive(e,t)))}viewReady(){
this.sources.riffleRuns&&this.riffle.viewReady()}unreachable(e){this.sources.riffleRuns&&
this.riffle.unreachable(e)}keyChanged(){this.roster.review()}resume(){this.riffle.
resume(),this.older.forget(),this.roster.resume()}repartitioned(e){this.#e.settings.
partition.narrowest<e.narrowest/2&&this.riffle.wake(),this.roster.review()}linkLost(e){
this.roster.linkLost(e),this.sources.riffleRuns&&this.riffle.linkLost()}disconnected(e){
this.roster.disconnected(e)||this.#t.disconnected(e)}#n(){let{estimate:e,fallback:t}=this.
riffle;return e!==void 0&&t?{...e,size:0}:e}};function Dd(r,e,t,n){let{settings:s,membership:{view:i,links:o}}=r,{notary:a,requestBeat:d,
newTally:l=()=>new ii(s.window)}=t;if(o===void 0){let u=s.algorithm==="ranking"?
new ni(r,i,l):new ti(r,i);return{algorithm:u,sources:u}}if(s.observer){let h=new ei(
r,i,e,a),u=new it(r,h,o,a,()=>{}),f={estimate:void 0,overview:h,listing:u.seats,
get members(){return h.mirror.members},follow:()=>{h.mirror.follow()}};return{algorithm:h,
sources:f,older:u}}let c=new at(r,{links:o,cyclon:e,notary:a,requestBeat:d,...n});
return{algorithm:c,sources:c.sources,older:c.older}}var Qm=300,Ud=5,Zi=class{reading=0;value=0;known=!1;#e;#t;#n;#i;#s=0;#r;constructor(e,t,n){
this.#e=t,this.#t=t.settings.smoothing/t.settings.period,this.#n=n,this.#i=typeof e==
"function"?e:void 0;let s=typeof e=="function"?Zm(e):e;jr(s)?this.#d(s):this.#o(
$e("attribute",s))}get mature(){return this.#s>=Math.min(this.#t,Qm)}set(e){this.#o(
$e("attribute",e)),this.#i=void 0,this.#t===0&&(this.value=this.reading)}refresh(e){
if(this.#i!==void 0&&this.#a(this.#i),!this.known||(this.#s+=e,this.value===this.
reading))return;let t=this.#t===0?1:1-.5**(e/this.#t),n=Math.max(t,e/(this.#s+1));
this.value=(1-n)*this.value+n*this.reading+0}#o(e){this.reading=e,this.known||(this.
value=e),this.known=!0}#a(e){if(this.#r!==void 0){let t=Math.max(Ud,this.#e.patience);
++this.#r===t&&this.#c(new Error(`its promise is still pending after ${t} rounds`));
return}try{let t=e();jr(t)?this.#d(t):this.#l(t)}catch(t){this.#c(t)}}#d(e){this.#r=
0,Promise.resolve(e).then(t=>{this.#i!==void 0&&this.#l(t)}).catch(t=>{this.#i!==
void 0&&this.#c(t)}).finally(()=>{this.#r=void 0})}#l(e){let t=!this.known;this.#o(
$e("its result",e)),(this.#r??0)<Ud&&this.#e.warnings.clear("attribute-failed"),
t&&this.#n()}#c(e){let n=`the attribute function failed, so ${this.known?`${this.
reading} stays`:"the node cannot join yet"}: ${J(e)}`;this.#e.warnings.raise({code:"\
attribute-failed",message:n,cause:e})}};function jr(r){return typeof r?.then=="f\
unction"}function Zm(r){let e;try{e=r()}catch(t){e=`an error: ${J(t)}`}if(Number.
isFinite(e)||jr(e))return e;throw new m("attribute","a function whose first resu\
lt is a finite number",e)}var Jm=30,jm=480,Hd=60,ep=180,tp=.1,$t=class{slice;rank;#e;#t;#n;#i=Jm;#s=0;constructor(e){
this.#e=e}update(e,t,n=0){if(e===this.#t&&this.#n===void 0||(this.#t=e,e===void 0))
return;let{size:s,rank:i}=e;this.rank=Math.min(1,s===void 0?Math.max(i,1e-9):Math.
max(1,Math.round(i*s))/s);let o=this.#e.at(this.rank);if(this.slice!==void 0&&o!==
this.slice){let a=-Bd(this.slice,e)-n;if(n>0&&a<0){this.#n=void 0;return}this.#n??=
t;let d=t-this.#n;if(!(e.fickle===!0&&a*(s??0)<2?this.#r(t,d):this.#o(e,a,d)))return}
this.slice=o,this.#n=void 0}#r(e,t){return e<this.#s&&t<Hd?!1:(this.#s=e+(t>0?ep:
Hd),!0)}#o({noise:e},t,n){return e===0||t>=e?!0:n<this.#i?!1:(this.#i=Math.min(2*
this.#i,jm),!0)}get borderline(){if(this.slice===void 0||this.#t===void 0)return!1;
let{lower:e,upper:t}=this.slice,n=Math.min(2*this.#t.noise,tp*(t-e));return Bd(this.
slice,this.#t)<n}get chance(){if(this.slice===void 0||this.#t===void 0)return 0;
let{rank:e,deviation:t,size:n}=this.#t,s=i=>np((eo(i,n)-e)/t);return s(this.slice.
upper)-s(this.slice.lower)}};function Bd({lower:r,upper:e},{rank:t,size:n}){return Math.
min(t-eo(r,n),eo(e,n)-t)}function eo(r,e){return r===0?-1/0:r===1?1/0:e===void 0?
r:wt(r,e)}function np(r){return 1/(1+Math.exp(-1.5976*r*(1+.04417*r*r)))}var ip=40,sp=200,rp=.95,op=.99,Fd=.5,ap={rank:1,deviation:.15,noise:0,size:1,settled:!0,
exact:!0},Ji=class{slice;margin=0;#e;#t;#n;#i=ue;#s=1/0;#r;constructor(e,t){this.#e=
e,this.#t=t,this.#n=new $t(e.settings.partition)}get rank(){return this.slice&&this.#n.
rank}get network(){return this.#e.settings.observer?this.#t.overview?.summary():
this.#t.estimate}get solo(){return this.#e.lone&&this.#e.settings.minSize===1}get chance(){
if(this.slice===void 0||this.#a)return 0;let{slice:e,by:t="doubtful"}=this.#i??{};
return t==="doubtful"?Fd:e===void 0?this.#n.chance:t==="list"?op:Fd}get borderline(){
return this.#i?.slice===void 0&&this.#n.borderline}get settled(){let{estimate:e}=this.#t,
t=this.#i?.by??"contested";return e===void 0||t==="contested"?!1:e.settled&&t!==
"doubtful"||this.#e.round-this.#s>=sp}repartition(){this.#n=new $t(this.#e.settings.
partition),this.slice=void 0}update(e){let{round:t,settings:n}=this.#e,s=this.#a;
s||(this.#r=this.solo?ap:this.#t.estimate);let i=this.#r,o=e&&t-this.#s>=ip;if(this.
margin=o?n.margin:0,this.#n.update(i,t,this.margin),i===void 0)return;let a=this.#i=
s?void 0:this.#d();this.#s===1/0&&(a===void 0||a.by==="doubtful")||this.slice!==
void 0&&a===void 0||(this.slice=a?.slice??this.#n.slice,this.#s=Math.min(this.#s,
t))}sliceOf(e,t,n){return(n.seats===0?void 0:n.seat(this.#l).get(e.tie))??(t>0?n.
at(t):void 0)}highest(){let{overview:e,listing:t}=this.#t,n=e?.summary();return n?.
exact===!0?{keys:n.keys.toReversed(),complete:!0}:{keys:n?.highest?.toReversed()??
t?.highest()??[],complete:!1}}othersIn(e){return e?.reduce((t,n)=>t+this.#o(n),0)??
this.#o(void 0)}#o(e){let{partition:t,margin:n,observer:s}=this.#e.settings,{size:i=0,
exact:o=!1}=this.network??{},a=+(!s&&(e===void 0||e===this.slice));if(e?.count!==
void 0)return e.count-a;let d=s?this.#t.overview?.resting===!0:this.#e.confidence>=
rp;return!o||!d?1/0:e===void 0?i-a:n>0||t.seats>0?1/0:Math.round(i*(wt(e.upper,i)-
wt(e.lower,i)))-a}get#a(){let{minSize:e}=this.#e.settings;if(e<=2)return!1;let{estimate:t,
overview:n}=this.#t;return(t?.size??(n?.fallback===!0?1/0:0))<e}#d(){let{listing:e}=this.#t;
if(!this.solo)return e===void 0?ue:e.seat;let{settings:t,key:n}=this.#e;return{slice:t.
partition.seat([this.#e.describe()]).get(n.tie),by:"contested"}}get#l(){let{members:e,
listing:t}=this.#t;if(e!==void 0&&e.scope!==1)return e.notes;let n=t?.highest()??
[];return(n.length>0?n:this.highest().keys).slice(0,xe).toReversed()}};var dp=3,to=10,ji=class{#e;#t=-1/0;#n=-1/0;constructor(e){this.#e=e}get alone(){
return this.#i>this.#s}get inTouch(){let e=(to-this.#i)/(to-this.#s);return Math.
min(1,Math.max(0,e))}get everHeard(){return this.#t>-1/0}get cutOff(){return this.#i>=
Math.max(to,this.#e.patience)}heard(){this.#t=this.#e.round}rested(){this.#n=this.#e.
round}get#i(){return this.#e.round-this.#t}get#s(){return this.#n>=this.#t?8:dp}};var es=class{#e;#t=0;constructor(e){this.#e=e}tick(e){let{warnings:t,settings:n}=this.#e;
if(e?.count===void 0||this.#e.describe().addresses.length>0)this.#t>0&&t.clear("\
undialable-holder"),this.#t=0;else if(this.#t++*n.period>=3e3){let s=`this node \
holds a seat of "${e.name}", but has no address, so nobody can find or dial it. \
Let it listen, or give that slice dialable: true on all nodes`;t.raise({code:"un\
dialable-holder",message:s})}}};var lp=1e4,cp=3,hp=2,ts=class{lone=!1;#e;#t;#n;#i;#s;#r=!1;#o=!1;constructor(e,t,n,s,i){
this.#e=e,this.#t=t,this.#n=n,this.#i=s,this.#s=i.discovers===!0?hp:0,i.seeds.length>
0&&this.hope(0)}get deserted(){let{links:e,view:t}=this.#t;if(e!==void 0&&e.all.
length>0)return!1;let{members:n,overview:s}=this.#i;if(this.#o&&n!==void 0&&s?.summary()?.
size===2)return!0;let i=!this.#n.everHeard&&t.entries.length>0;return this.#e.round>=
this.#s&&this.#n.cutOff&&!i}hope(e){let t=Math.max(cp,Math.ceil(lp/this.#e.settings.
period));this.#s=Math.max(this.#s,e+t)}linkLost(){this.#o=!0}update(){let{observer:e,
minSize:t}=this.#e.settings;e||(this.#o&&=this.#t.links?.all.length===0,this.deserted?
this.lone=this.#r||t===1:(this.lone||!this.#r)&&this.#a&&(this.lone=!1,this.#r=!0))}get#a(){
let{estimate:e,members:t}=this.#i;return e!==void 0&&t?.scope!==1&&!this.#n.alone}};var up=2e3,fp=40,mp=.5,pp=.5,yp=200,ns=class{id;random;patience;warnings;counters={
exchanges:0,failures:0,refused:0};membership;finder;algorithm;member;settings;key;labels;round=0;ticks=0;slowRound=0;knowsSlices;#e;#t;#n;#i;#s;#r;#o;#a;#d=new ji(
this);#l=new es(this);#c=new Zn(this);#h=!1;constructor(e,t,n){this.id=n.id,this.
settings=e,this.labels=e.labels,this.knowsSlices=!e.learnsSlices,this.random=n.random,
this.patience=Math.max(2,Math.ceil(up/e.period)),this.warnings=n.warnings,this.#e=
n,this.#t=new Zi(t,this,()=>{this.#k()}),this.key={attribute:this.#t.value,tie:M(
this.id)};let s=new Jn(this),i=e.algorithm==="riffle"?new Qn(this,l=>this.#n.isAskedForLink(
l)):void 0;this.membership={view:s,links:i,contacts:new $n(this,n.seeds),directory:new Yn(
this)},this.#n=new qn(this,this.membership,{linkLost:l=>{this.#a.linkLost(),this.
member?.linkLost(l)},isListed:l=>this.member?.roster.register.of(l)!==void 0,suggest:l=>this.
member?.roster.suggestLink(l)});let{algorithm:o,sources:a,older:d}=Dd(this,this.#n,
n,{shun:l=>{this.#y(l)},changed:()=>{this.#A()}});this.algorithm=o,this.member=o instanceof
at?o:void 0,this.#s=a,this.#i=d,this.#r=new Ji(this,a),this.#a=new ts(this,this.
membership,this.#d,a,n),this.#o=new Nn(this,a,this.membership),this.finder=new Wn(
this,this.membership,this.#r,a),e.observer&&i?.limitTo(0)}get slice(){return this.#r.
slice}get rank(){return this.#r.rank}get size(){return this.#f?1:this.#r.network?.
size}get confidence(){return this.#r.solo?pp:(this.fallback?mp:1)*this.#r.chance*
this.#d.inTouch}get alone(){return this.#d.alone}get lone(){return this.#a.lone}get joining(){
return!this.ready&&(this.settings.observer||!this.hasAttribute||!this.#a.deserted)}get hasAttribute(){
return this.#t.known}get resting(){return this.#s.overview?.resting??!1}get fallback(){
return this.#s.overview?.fallback??!1}get reading(){return this.#t.reading}get margin(){
return this.#r.margin}get borderline(){return this.#r.borderline}get settled(){return this.#r.
solo||!this.alone&&this.#r.settled}get ready(){let{listing:e}=this.#s;return e===
void 0||this.fallback?this.slice!==void 0:this.lone||this.size!==void 0&&this.summary()!==
void 0&&!e.busy}get partners(){let{partner:e}=this.algorithm;return new Set((e===
void 0?this.membership.links?.all:[e])?.map(({id:t})=>t))}tick(e=1){if(this.#t.refresh(
e),!this.hasAttribute)return;this.#k(),this.round++,this.ticks++,(!((this.resting||
this.#u)&&this.settings.rest&&!this.#n.rewiring)||(this.round+this.key.tie)%fp===
0)&&this.slowRound++,this.#o.tick(),this.finder.inquiries.tick(),this.#v(),this.#n.
expire(),this.#E(),this.callContacts(),this.algorithm.tick(e),(this.resting||this.#u)&&
this.#d.rested(),this.#A(),this.#l.tick(this.slice),this.#e.drawView!==void 0&&this.
algorithm.viewReady?.()}beat(){this.member?.roster.beat()}leave(){this.member?.roster.
leave()}watch(e,t){return new Gn(this,this.finder,this.#s,e,t)}summary(){return this.#f?
{keys:[this.key],exact:!0,size:1}:this.#s.overview?.summary()}callContacts(){if(!this.
hasAttribute)return;let{view:e,contacts:t}=this.membership,n=e.full?yp:e.entries.
length+1,{peers:s,seeds:i}=t.plan(this.alone,this.resting||this.#u,this.size??n);
for(let o of s)this.#n.contact(o,"probe");for(let o of i)this.#e.locate(o)}receive(e,t,n,s=this.
settings.partition.fingerprint){this.hasAttribute&&(this.#h||=n,t.observer===!0&&
!this.#o.admit()?this.counters.refused++:this.#i?.peers.receive(e,t)===!1?this.#y(
e):t.channel==="find"?this.finder.receive(e,t,s):t.observer===!0?this.#p(e,t):this.#g(
e,t,s))}unreachable(e,t){if(this.counters.failures++,t==="find"){this.membership.
directory.remove(({peer:n})=>n.id===e),this.finder.unreachable(e);return}this.#n.
unreachable(e),this.algorithm.unreachable?.(e),this.#A()}disconnected(e){this.member?.
disconnected(e)}shun(e){this.#n.drop(e),this.membership.contacts.forget(e),this.
finder.unreachable(e),this.algorithm.unreachable?.(e)}introduce(e){let{links:t,contacts:n}=this.
membership;!this.admits(e.id)||t?.has(e.id)===!0||(n.introduce(e),this.#a.hope(0))}join(e,t=e.
id){this.membership.contacts.found(t,e.id),this.#n.contact(e,"join")}setAttribute(e){
this.#t.set(e),this.#k()}setLabels(e){this.labels=e,this.member?.roster.review()}setSlices(e){
this.#w({...Qs(this.settings,e),learnsSlices:!1}),this.knowsSlices=!0}resume(e){
this.#n.resume(),this.round+=e,this.slowRound+=e,this.#a.hope(this.round),this.algorithm.
resume?.(),this.#i?.forget(),this.#A()}admits(e){return e!==this.id&&this.#e.admits(
e)}describe(){let{attribute:e,tie:t}=this.key,n=this.algorithm.value??(this.algorithm.
estimate&&this.rank)??0,s=this.settings.observer?[]:this.#e.addresses();return{id:this.
id,addresses:s,attribute:e,tie:t,rank:n,reached:this.#h}}rankOf(e){return this.#s.
overview?.exactRankOf(e)??e.rank}send(e,t){if(this.settings.observer){this.#e.send(
e,{...t,observer:!0});return}this.#c.sent(t),this.#e.send(e,this.#i?.outgoing(t)??
t)}isSending(e){return this.#e.isSending?.(e)??!1}get#u(){return this.member?.sources.
byRoster??!1}get#f(){return this.lone&&this.member!==void 0}#y(e){this.counters.
refused++,this.shun(e)}#p(e,t){an(t)||this.settings.observer?this.counters.refused++:
t.channel==="shuffle"?this.#n.showView(t):t.channel==="riffle"?this.#o.answer(e,
t):t.channel==="roster"&&this.#o.showRoster(e,t)}#g(e,t,n){let{links:s,contacts:i}=this.
membership,o=n!==this.settings.partition.fingerprint,a=s?.get(e);if(a!==void 0&&
(a.dissents=o),a!==void 0&&o&&this.#i?.seats.noteOtherPartition(),this.#c.received(
t,this.member?.riffle.dealt??this.key.attribute),!this.#m(e,t)){this.counters.refused++;
return}this.#d.heard(),t.channel!=="roster"&&i.forget(e)&&this.#n.rewire(),this.#A()}#m(e,t){
return t.channel==="shuffle"?this.#S(e,t):t.channel==="riffle"&&this.settings.observer?
this.#b(e,t):this.algorithm.receive(e,t)}#S(e,t){let n=this.#n.receive(t);return n===
void 0?!1:(this.algorithm.sampled?.(n),this.algorithm.receive(e,t),t.reply&&this.
algorithm.viewReady?.(),!0)}#b(e,t){return this.#i?.incoming(e,t,()=>{if(!this.algorithm.
receive(e,t))return!1;let{slices:n,summary:s}=t;return this.knowsSlices||=s!==void 0,
n!==void 0&&this.settings.learnsSlices&&this.#w(Qs(this.settings,n)),!0})??!1}#w(e){
let t=this.settings.partition,{partition:n}=e;this.settings=n.equals(t)?{...e,partition:t}:
e,this.settings.partition!==t&&(this.membership.directory.repartition(),this.#r.
repartition(),this.member?.repartitioned(t),this.#A())}#v(){let e=this.settings.
observer?void 0:this.#e.maxLinks?.();e!==void 0&&this.membership.links?.limitTo(
e>=0?Math.floor(e):0)}#k(){let e=this.key;this.#t.value!==e.attribute&&(this.key=
{attribute:this.#t.value,tie:e.tie},this.algorithm.keyChanged?.(e))}#E(){let{view:e,
links:t}=this.membership,n=this.#e.drawView?.();n!==void 0&&(e.replace(n),this.algorithm.
sampled?.(e.entries)),(n===void 0||t!==void 0)&&this.#n.tick()}#A(){if(!this.hasAttribute)
return;this.#a.update(),this.#r.update(this.#t.mature);let{rank:e}=this;e!==void 0&&
(this.membership.directory.home=this.settings.partition.indexAt(e))}};var gp=new Uint8Array(0);function Wd(r,e,t){let n=o=>new TextEncoder().encode(o),
s=async o=>{let a=await r.sign?.(n(o))??gp;if(a.length>1200)throw new Error(`the\
 signature is over ${1200} bytes`);return a},i=async(o,a,d)=>r.verify===void 0||
r.verify(o,n(a),d);return{sign:(o,a)=>{s(o).then(t(a),d=>{let l=`this node canno\
t sign, so it can take no seat, and its network has no roster: ${J(d)}`;e.raise(
{code:"signing-failed",message:l,cause:d})})},verify:(o,a,d,l)=>{let c=t(l);i(o,
a,d).then(h=>{c(h===!0)},()=>{c(!1)})}}}var is=class{#e;#t;#n;#i;#s;#r=2;constructor(e,t){this.#e=e,this.#t=Math.max(20*
e,2e3),this.#n=t}get suspended(){return this.#r<2||this.#o>this.#t}start(e){this.#a(
performance.now()+e*this.#e)}stop(){clearTimeout(this.#i)}get#o(){return this.#s===
void 0?this.#e:performance.now()-this.#s}#a(e){this.#i=setTimeout(()=>{let t=this.#o;
this.suspended&&(this.#r=t<=.6*this.#t?this.#r+1:0),this.#s=performance.now(),this.#a(
Math.max(e+this.#e,this.#s+this.#e/2)),this.#n(t/this.#e)},Math.max(0,e-performance.
now()))}};var bp=1e4,Sp=3,Kd=128,ss=class{#e;#t;#n=new y(Kd);#i=new y(Kd);#s;#r;#o=!1;constructor(e,t){
this.#t=Math.max(bp,Sp*e),this.#e=t}located(e,t){t===void 0&&this.#s?.seed===e&&
this.#a(),t!==void 0&&!this.#i.has(t)&&this.#n.set(t,e)}dismiss(e){this.#i.set(e,
!0),this.#n.delete(e)&&this.#a()}asked(e){let t=this.#n.get(e);t===void 0||this.#s!==
void 0||this.failed(t,"it did not answer. Check that a slicer runs there, and ad\
mits this node")}failedToAsk(e,t){let n=this.#n.get(e);n!==void 0&&this.failed(n,
t)}failed(e,t){this.#s={seed:e,cause:t},this.#r??=performance.now()}heard(e){this.#n.
has(e)&&(this.#o=!0,this.#a(),this.#e.clear("seeds-unreachable"))}check(e){if(!e&&
this.#o&&this.#a(),this.#s===void 0||performance.now()-(this.#r??0)<this.#t)return;
let{seed:t,cause:n}=this.#s,s=`no seed has answered. The last try was ${t}: ${J(
n).replace(/\.$/,"")}. This node keeps trying its bootstrap addresses`;this.#e.raise(
{code:"seeds-unreachable",message:s,cause:n})}#a(){this.#s=void 0,this.#r=void 0}};var rs=class{log;#e=new Set;#t=[];#n;constructor(e){this.log=e}deliverBy(e){this.#n=
e}raise(e,t=e.code){this.#e.has(t)||this.#e.size>=64||(this.#e.add(t),this.report(
e))}clear(e){this.#e.delete(e)}report(e){this.log(e),this.#t.length<64&&this.#t.
push(e),this.flush()}flush(){this.#t.length!==0&&queueMicrotask(()=>{for(;this.#t.
length>0&&this.#n?.(this.#t[0])===!0;)this.#t.shift()})}};var wp=1e3,vp=2,dt=class{machine;slicer;warnings;present;traffic={bytesSent:0,bytesReceived:0};#e;#t;#n;#i;#s=new Map;#r=new Set;#o=-1/0;#a;#d=!1;#l=!1;#c;#h;constructor(e){
let{settings:t,transport:n,seeds:s,attribute:i,random:o=Math.random}=e;this.#e=e,
this.#t=new is(t.period,a=>{this.#m(a)}),this.#n=new An(t.period),this.present=e.
present,this.warnings=new rs(e.log),this.#i=new ss(t.period,this.warnings),this.
machine=new ns(t,i,{id:n.id,random:o,seeds:s,discovers:e.discovers,warnings:this.
warnings,notary:Wd(n,this.warnings,a=>this.#O(a)),addresses:()=>n.addresses().filter(
a=>we(a,320)).slice(0,4),admits:a=>this.admits(a),send:(a,d)=>{this.#k(a,$o(d),d)},
isSending:a=>this.#s.has(a),maxLinks:n.maxLinks?.bind(n),locate:a=>{this.#x(a)},
requestBeat:()=>{this.#y()}}),this.slicer=new On(this)}get running(){return this.#h!==
void 0}get suspended(){return this.#t.suspended}start(){if(this.running)return;let e=this.#e.
transport.listen({receive:(t,n,s,i=!0)=>this.#S(t,n,s,i),introduce:t=>{this.machine.
introduce(t)},refusedBy:t=>{this.#u(t)}});this.#h={unlisten:e},this.#t.start(this.
machine.random()),this.#d&&this.#y(),this.machine.callContacts(),this.warnings.flush()}stop(){
let e=this.#h;this.#h=void 0,e!==void 0&&this.#f(),this.#t.stop(),clearTimeout(this.#a),
this.#a=void 0,this.#r.clear(),this.#s.clear(),this.#g(),this.slicer.publishStop(),
e?.unlisten()}admits(e){let{admit:t}=this.#e;try{let n=t===void 0||t(e);if(n instanceof
Promise)throw n.catch(()=>{}),new Error("it must not return a promise");return!!n}catch(n){
let s=`admit failed, so peer ${e} is refused: ${J(n)}`;return this.warnings.raise(
{code:"admit-failed",message:s,cause:n}),!1}}shun(e){this.machine.shun(e)}warnOfMismatch(e,t){
this.#i.dismiss(e),this.warnings.raise({code:"peer-mismatch",message:`ignoring p\
eer ${e} and any like it: ${t}`},t)}searchBegun(){this.#c??=setInterval(()=>{this.
machine.finder.tick(),this.machine.finder.searching||this.#g(),this.slicer.publish()},
wp)}#u(e){let t=`peer ${e} does not admit this node. Its admit option must accep\
t the id ${this.machine.id}`;this.warnings.raise({code:"not-admitted",message:t})}#f(){
this.#l=!0,this.machine.leave(),this.#l=!1}#y(){this.#d=!0,!(!this.running||this.#a!==
void 0)&&(this.#a=setTimeout(()=>{this.#a=void 0,!this.suspended&&(this.#d=!1,this.
machine.beat(),this.slicer.publish())},100))}#p(){this.#n.renew(),this.#o=performance.
now()}#g(){clearInterval(this.#c),this.#c=void 0}#m(e){let{machine:t,suspended:n}=this;
this.#p(),n?t.resume(Math.floor(e)):(this.#d&&this.#y(),t.tick(e),this.#i.check(
t.alone)),this.#e.transport.retain?.(t.partners),this.#e.afterRound?.(),this.slicer.
publish()}#S(e,t,n,s){if(!this.running||this.#t.suspended)return!0;this.traffic.
bytesReceived+=n.length,this.#i.heard(e),performance.now()-this.#o>vp*this.machine.
settings.period&&this.#p();let i=t==="riffle"?"roster":t,o=this.machine.admits(e)?
this.#n.spend(e,i):"not admitted",a=o==="within"?this.#b(e,t,n):void 0,d=t==="ri\
ffle"&&a?.message?.channel!=="roster";return a===void 0||d&&this.#n.spend(e,"rif\
fle")!=="within"?(this.machine.counters.refused++,o==="over"||a!==void 0):(this.#w(
e,t,a,s),this.slicer.publish(),!0)}#b(e,t,n){try{return ga(e,t,n)}catch(s){this.#e.
trace?.("refused a frame from",e,s);return}}#w(e,t,{setup:n,message:s},i){let o=_t(
this.machine.settings),a=Ar(o,n);this.#e.heard?.(e,{partition:n.algorithm===o.algorithm?
n.partition:void 0,firstRevision:s?.revision===void 0,observer:s?.observer===!0});
let d=n.algorithm===o.algorithm&&s?.revision!==void 0;if(a===void 0||d){s!==void 0&&
this.machine.receive(e,s,i,n.partition),s!==void 0&&a!==void 0&&this.#v(e,n,s);return}
this.warnOfMismatch(e,a),this.machine.shun(e),s!==void 0&&this.#k(A(e),t,void 0)}#v(e,t,n){
let{settings:s}=this.machine,i=Ar(_t(s),t),o=n.channel==="riffle"&&n.summary!==void 0&&
n.slices===void 0,a=s.learnsSlices&&!o;if(i===void 0||n.observer===!0||a)return;
let d=`peer ${e} slices differently: ${i}. Ranks are shared, but each node keeps\
 its own slices`;this.warnings.raise({code:"peer-mismatch",message:d},`gossiping\
 although ${i}`)}#k(e,t,n){let s=ba(_t(this.machine.settings),n),i=n===void 0||an(
n),o=async()=>{if(!this.machine.admits(e.id))throw new Error("not admitted");await this.#e.
transport.send(e,t,s,i),this.traffic.bytesSent+=s.length};if(!this.running){this.#l&&
o().catch(()=>{});return}i||this.#A(e.id,1),this.#R(o,()=>{i||this.#A(e.id,-1)},
a=>{this.#e.trace?.("could not send to",e.id,a),i||this.#E(e.id,t,a)}),!i&&t==="\
shuffle"&&this.#i.asked(e.id)}#E(e,t,n){this.#A(e,-1),this.#i.failedToAsk(e,n),this.
machine.unreachable(e,t)}#A(e,t){let n=(this.#s.get(e)??0)+t;n>0?this.#s.set(e,n):
this.#s.delete(e)}#x(e){if(this.#r.has(e))return;this.#r.add(e);let{transport:t}=this.#e,
n=async()=>t.locate===void 0?{id:e,addresses:[e]}:t.locate(e);this.#R(n,s=>{this.#r.
delete(e),this.#i.located(e,s?.id),s!==void 0&&this.machine.join(s,e)},s=>{this.#r.
delete(e),this.#i.failed(e,s),this.#e.trace?.("could not reach",e,s)})}#R(e,t,n){
let s=this.#h,[i,o]=[this.#O(t),this.#O(n)];queueMicrotask(()=>{s===this.#h&&e().
then(i,o)})}#O(e){let t=this.#h;return n=>{t===this.#h&&(e(n),this.slicer.publish())}}};import{peerIdFromString as io}from"@libp2p/peer-id";import{multiaddr as no}from"@multiformats/multiaddr";
function so(r){let e=r.getComponents().at(-1);return e?.name==="p2p"?e.value:void 0}
function R(r){return r.toString().replace(/\/p2p\/[^/]+$/,"")}function z(r){return r.
getComponents().some(({name:e})=>e==="p2p-circuit")}function Z(r){return/\/p2p\/([^/]+)\/p2p-circuit/.
exec(r.toString())?.[1]}function Gd(r){return r.decapsulate("/p2p-circuit")}function He({
remoteAddr:r}){return r.toString().includes("/p2p-circuit/webrtc")?void 0:Z(r)}function Xt(r){
return r.replace(/(?<=\/p2p\/)[^/]+/g,e=>io(e).toString())}function ro(r){let e=no(
r),t=so(e);return[e,t===void 0?void 0:io(t)]}function $d(r){try{let e=no(Xt(no(String(
r)).toString()));return String(r).startsWith("/")&&R(e).length>1?e.toString():void 0}catch{
return}}function de(r){let e=io(r);if(e.toString()!==r)throw new Error(`${r} is \
not a canonical peer id`);return e}Promise.withResolvers??=function(){let r;return{promise:new this((t,n)=>{r={resolve:t,
reject:n}}),...r}};import{serviceCapabilities as ig,serviceDependencies as sg}from"@libp2p/interface";var kp={rank:["The rank estimate, or 0 without one",({rank:r})=>r??0],slice:["Th\
e slice, or -1 without one",({slice:r})=>r?.index??-1],confidence:["The chance t\
hat the slice is right",({confidence:r})=>r],network_size:["The size estimate, o\
r 0 without one",({networkSize:r})=>r??0],fallback:["1 while ranking by sampling\
, or 0",({fallback:r})=>Number(r)],resting:["1 while the node has gone quiet, or\
 0",({stats:r})=>Number(r.resting)],links:["Links with peers",({stats:r})=>r.links]},
Ep={exchanges_total:["Own exchanges completed","exchanges"],failures_total:["Fra\
mes not sent, and requests not answered","failures"],refused_total:["Frames refu\
sed","refused"],sent_bytes_total:["Bytes of frames sent","bytesSent"],received_bytes_total:[
"Bytes of frames received","bytesReceived"]};function Xd(r,e){let t=Object.entries(
kp).map(([s,[i,o]])=>({read:o,group:r.registerMetricGroup(`libp2p_slicer_${s}`,{
label:"name",help:i})})),n=Object.entries(Ep).map(([s,[i,o]])=>({stat:o,reported:0,
group:r.registerCounterGroup(`libp2p_slicer_${s}`,{label:"name",help:i})}));return s=>{
let{stats:i}=s;for(let{group:o,read:a}of t)o.update({[e]:a(s)});for(let o of n)o.
group.increment({[e]:i[o.stat]-o.reported}),o.reported=i[o.stat]}}var Ap=1024,xp=4,Rp=100,os=class{#e=new y(Ap);#t=new y(xp);#n=0;tick(){this.#n++}note(e,t){
this.#e.set(e,t),t.observer||this.#t.set(t.partition,this.#n)}of(e){return this.#e.
get(e)}allHave(e){return[...this.#t].every(([t,n])=>t===e||this.#n-n>Rp)}};import{multiaddr as jd}from"@multiformats/multiaddr";import{multiaddr as Mp}from"@multiformats/multiaddr";import{pushable as Op}from"it-pushable";
function as(r){let e=s=>{r.abort(s)};if(typeof r.send=="function")return{source:r,
backlog:()=>r.writeBufferLength,write:s=>{r.send(s)},end:()=>{r.close().catch(e)},
abort:e};let t=r,n=Op();return t.sink(n).catch(e),{source:t.source,backlog:()=>n.
readableLength,write:s=>{n.push(s)},end:()=>{n.end()},abort:s=>{n.end(),e(s)}}}function ds(r){
return(e,t)=>{"connection"in e?r(e.stream,e.connection):r(e,t)}}function lt(r){let e=r.
getComponents().at(-1);return Object.assign(r,{getPeerId:()=>e?.name==="p2p"?e.value:
null})}function Be(r){return Mp(r.toString())}function zd(r,e){return new r.constructor(
e.toString())}import{multiaddr as Vd}from"@multiformats/multiaddr";var Tp=new Set(["unix","dnsaddr"]);function oo(r){let e=r.getComponents();return e.
length>0&&!e.some(({name:t})=>Tp.has(t))}function ao({id:r,addresses:e},t){return e.
flatMap(n=>{try{let s=Vd(n),i=R(s),o=(so(s)??r)!==r,a=t.has(i)&&!z(s);return o||
a||i.length<=1||!oo(s)?[]:[Vd(`${i}/p2p/${r}`)]}catch{return[]}})}import{isLinkLocal as Np,isLoopback as Ip,isPrivate as Cp,tryGetNetConfig as ls}from"@libp2p/utils";
var fe=0,Fe=1,We=2;function be(r){let e=ls(r)?.host;return e===void 0||e==="loca\
lhost"||Ip(r)||cs(r)?fe:Np(r)?e.includes(":")?fe:Fe:Cp(r)?Fe:We}function cs(r){let e=ls(
r)?.host;return e==="0.0.0.0"||e==="::"}function qd(r){return ls(r)?.type.startsWith(
"ip")??!1}function Yd(r){return r.getComponents()[0].name.startsWith("dns")}function lo(r){
return ls(r)?.port}var Pp=8,Lp=4,Qd=2,_p=1,Dp={[We]:0,[Fe]:3,[fe]:7},Up=/^(ip[46]|ip6zone|dns[46]?|p2p|certhash|sni|http-path)$/;
function Jd(r){let e=r.filter(oo).map(Hp).filter(({text:n})=>n.length<=320);e.sort(
(n,s)=>Zd(n,s)||Number(n.ip6)-Number(s.ip6));let t=[];for(;t.length<4&&e.length>
0;){let n=e.map(s=>Bp(s,t));t.push(...e.splice(n.indexOf(Math.max(...n)),1))}return t.
sort((n,s)=>s.reach-n.reach||Zd(n,s)).map(({text:n})=>n)}function Hp(r){let e=r.
getComponents(),t=e.map(({name:n})=>n);return{text:r.toString(),reach:be(r),transport:t.
filter(n=>!Up.test(n)).join("/").replace("wss","tls/ws"),route:Z(r),ip6:/^(ip|dns)6/.
test(t[0]),host:e[0].value}}function Bp(r,e){let t=(o,a=e)=>Number(a.every(d=>d[o]!==
r[o])),n=e.filter(({transport:o})=>o===r.transport),s=Lp*t("route")-Dp[r.reach];
if(n.length>0)return s+Qd*t("ip6",n)+_p*t("host");let i=e.length===3;return s+Pp+
(i?Qd*t("ip6"):0)}function Zd(r,e){return+(r.route!==void 0)-+(e.route!==void 0)}var Fp=15e3,hs=class{#e;#t;constructor(e){this.#e=e}get offered(){return this.#i().
offered}get places(){return this.#i().places}get listens(){return this.#e.addressManager.
getListenAddrs().length>0}get opening(){let{addressManager:e,transportManager:t}=this.#e;
return t.getAddrs().length<e.getListenAddrs().length}forget(){this.#t=void 0}leadsHere(e){
return this.places.has(R(e))?"yes":this.listens?z(e)||be(e)===We?"perhaps":this.#n().
some(t=>Wp(t,e))?"yes":"no":"no"}fault(e){if(!this.listens)return;let t=this.offered.
map(d=>jd(d)).filter(d=>!cs(d)&&lo(d)!==0),n=Math.max(...t.map(be)),s=this.#e.transportManager.
getAddrs().map(Be),i=s.find(d=>be(d)===We&&!z(d)),o=n===Fe&&e===Fe;if(i!==void 0&&
n<We&&!o)return`libp2p does not give out ${R(i)}, as it has not verified that pu\
blic address. Name it in addresses.announce, or run the AutoNAT service`;if(t.length===
0&&s.length===0)return"none of its listeners has an address. Check that its rela\
y is running and has a reservation to spare";if(t.length===0)return"none of its \
addresses is fit to give out. Name a host and a port in addresses.announce, and \
check any announceFilter";if(n>=e)return;let a=n===fe?"this machine":"a private \
network";return`its addresses, such as ${t[0].toString()}, work only on ${a}, an\
d it has peers beyond. Listen on a relay, or name an address that they can reach\
 in addresses.announce`}#n(){return[...this.#e.addressManager.getListenAddrs(),...this.#e.
transportManager.getAddrs()].map(Be)}#i(){let e=performance.now();if(this.#t!==void 0&&
e-this.#t.at<Fp)return this.#t;let t=[...new Set(this.#e.addressManager.getAddresses().
map(R))],n=Jd(t.map(s=>jd(s)));return this.#t={at:e,offered:n,places:new Set([...t,
...this.#n().map(R)])},this.#t}};function Wp(r,e){let[t,n]=[r,e].map(a=>a.getComponents()[0]),
s=a=>R(a).split("/").slice(3).join("/"),i=lo(e)!==void 0&&s(r)===s(e),o=n.name===
"dns"||n.name.at(-1)===t.name.at(-1);return!i||!o||be(e)!==fe?!1:cs(r)||n.value===
"localhost"&&["127.0.0.1","::1"].includes(t.value??"")}var zt="a node with another peer id is there. Correct the id in the address, or \
leave it out",Kp="the dial timed out. Check the address, and that no firewall dr\
ops its port",Gp=[[/Can not dial self/,"the node there has this node's own peer \
id"],[/UnexpectedPeer|does not match expected remote|Expected remote peer/,zt],[
/DialDenied|ConnectionIntercepted/,"this node's connection gater denied the dial\
. Let the gater allow it; a browser's denies private addresses and plain WebSock\
ets by default"],[/NoValidAddresses|TransportUnavailable/,"this node has no tran\
sport for that address. Add the transport, or give an address of a kind that the\
 node has"],[/ECONNREFUSED/,"the connection was refused. Check the port, and tha\
t the node there is running"],[/ENOTFOUND|EAI_AGAIN|DNSQueryFailed/,"its name wa\
s not found in the DNS. Check the spelling"],[/EHOSTUNREACH|ENETUNREACH|EADDRNOTAVAIL/,
"there is no route to it. Check the address and its IP version"],[/NO_RESERVATION/,
"it has no reservation at that relay. Check that it is running, and listens ther\
e"],[/via relay with status/,"its relay would not connect us. Check the relay's \
limits"],[/both relay and destination/,"a relayed address must name both the rel\
ay's peer id and the peer's"],[/Timeout|AbortError|ETIMEDOUT|timed out|aborted/,
Kp],[/Could not connect to ws|\[object \w*Event]/,"the WebSocket was refused or \
failed. Check the port, any TLS certificate, and that the node there is running"],
[/protocol selection failed|MuxerUnavailable/i,"it has no encryption or stream m\
uxer in common with this node"],[/EncryptionFailed|UnexpectedEOF|ECONNRESET|EPIPE|ConnectionClosed|StreamReset|StreamState|MuxerClosed/,
"it hung up. It may be at its maxConnections or inboundConnectionThreshold, or i\
ts gater may deny this node"]],$p=200,T=class extends Error{name="UnreachableErr\
or"};function ct(r){if(r instanceof T)return r;let e=new Set(us(r).map(t=>{let n=co(
t);return Gp.find(([s])=>s.test(n))?.[1]??String(t).slice(0,$p)}));return new T(
[...e].join("; at another address "),{cause:r})}function el({cause:r}){return us(
r).some(e=>co(e).includes("Can not dial self"))}function tl(r){let e=/^(StreamReset|StreamState|UnexpectedEOF|TooManyOutboundProtocolStreams)|RESOURCE_LIMIT_EXCEEDED/;
return us(r?.cause).some(t=>e.test(co(t)))}function nl(r){return r?.name==="Unsu\
pportedProtocolError"}function us(r){return r instanceof AggregateError&&r.errors.
length>0?r.errors.flatMap(us):[r]}function co(r){let{code:e,message:t}=Object(r);
return[String(r),e,t].join(" ")}var fs="/p2p-slicer",ht="1.0.0",ms=`${fs}/keep/${ht}`,il=`${fs}/probe/${ht}`,Xp={
riffle:"riffle",ranking:"upd","mod-jk":"swap",jk:"swap"};function sl(r){return["\
shuffle",Xp[r],"find"]}function ho(r){return r!=="upd"}function rl(r){return ho(
r)&&r!=="riffle"}function le(r,e,t=ht){return`${fs}/${r}/${e}/${t}`}function ol(r,e){
let t=le(e,"shuffle","");return r.filter(n=>n.startsWith(t)).map(n=>n.slice(t.length))}
function al(r,e){return r.some(n=>/\/id\/[\d.]+$/.test(n))&&!r.includes(le(e,"sh\
uffle"))}function Vt(r){return r?.startsWith(`${fs}/`)??!1}var zp=64,Vp=8,qp=2,dl=60,Yp=960,Qp=8;function qt({id:r,addresses:e}){let t=new Set(
e.map(({multiaddr:n})=>R(n)));return{id:r.toString(),addresses:[...t].slice(0,Qp)}}
var ps=class{#e;#t;#n;#i;#s=[];#r=dl;#o=1/0;constructor(e,t,n,s){this.#e=e,this.#t=
t,this.#n=n,this.#i=s}async start(){for(let e of await this.#d())this.#i(e);this.#a()}async tick(e){
e?this.#s.length>0?this.#a():--this.#o<=0&&await this.#d().then(t=>this.#s.push(
...t)):this.#r=dl}#a(){for(let e of this.#s.splice(0,qp))this.#i(e)}async#d(){this.#o=
1/0;try{let e=await this.#n.read(),{slicers:t,strangers:n}=await this.#l(),s=t.filter(
({id:i})=>!e.some(o=>o.id===i));return this.#s=[...e,...s],n}finally{this.#o=this.#r,
this.#r=Math.min(2*this.#r,Yp)}}async#l(){let{peerStore:e,connectionManager:t}=this.#e,
n=[],s=[];return await e.forEach(i=>{if(!(i.addresses.length>0||t.getConnections(
i.id).length>0)||al(i.protocols,this.#t))return;(i.protocols.includes(le(this.#t,
"shuffle"))?n:s).push(qt(i))}),{slicers:W(n,zp,Math.random),strangers:W(s,Vp,Math.
random)}}};var ys=class{#e;#t=new Map;#n;#i=!1;constructor(e){this.#e=e}isOpening(e){return this.#t.
has(e)}stop(){this.#i=!0}multiaddrsOf(e){let{pool:t,own:n}=this.#e,s=ao(e,n.places).
map(R),i=t.placeThatWorked(e.id)??s[0],o=s.includes(i)||!t.mayBeShared(i);return(s.
length===0?[]:this.#d(e.id,o?[i,...s]:[...s,i])).map(d=>zd(this.#n??d,d))}async request(e,t,n){
let{connection:s,frames:i}=this.#s(e.id,t)??await this.#r(e,t);i.send(n),rl(t)&&
this.#e.pool.liveness.asked(s)}#s(e,t){let{streams:n,pool:s}=this.#e,i=n.get("ou\
tbound",e,t);if(i!==void 0){if(s.existing(i.connection.remotePeer,t==="find")===
i.connection||t==="find"&&i.connection.status==="open")return i;i.frames.close()}}async#r(e,t){
let n=this.#t.get(e.id)??new Map,s=n.get(t)??this.#o(e,t).finally(()=>{n.delete(
t),n.size===0&&this.#t.delete(e.id)});return this.#t.set(e.id,n.set(t,s)),s}async#o(e,t){
let{host:n,pool:s}=this.#e,i=de(e.id),o=e.addresses.some(c=>Z(c)===n.peerId.toString()),
a=t==="find"&&!o,d=s.existing(i,a);if(d!==void 0)try{return await this.#l(e,d,t)}catch(c){
if(d.status==="open"||this.#i)throw c}let l=await this.#a(e,i);return this.#l(e,
await s.dial({peer:i,addresses:l,force:a}),t)}async#a(e,t){if(e.addresses.length===
0)return[];let{host:n,pool:s}=this.#e,i=await n.peerStore.get(t).then(o=>qt(o).addresses,
()=>[]);return this.#d(e.id,[s.placeThatWorked(e.id)??[],e.addresses,i].flat())}#d(e,t){
let n=ao({id:e,addresses:t},this.#e.own.places);return[...new Map(n.map(s=>[s.toString(),
s])).values()]}async#l(e,t,n){let{name:s,pool:i,streams:o}=this.#e;try{if(this.#i)
throw new T("the slicer stopped");i.liveness.asked(t);let a=await t.newStream(le(
s,n),{runOnLimitedConnection:!0});i.liveness.heard(t);let d=o.add(a,t,n);return this.#i&&
d.abort(new Error("the slicer stopped")),this.#n=t.remoteAddr,i.sliced(t,"outbou\
nd"),this.#e.reached(e,t),{connection:t,frames:d}}catch(a){if(!nl(a))throw ct(a);
this.#e.shun(e.id);let d=`it runs no slicer named "${s}". Check the name at both\
 ends, and that this is the right node`;throw new T(d,{cause:a})}}};function uo(r){return Math.min(Math.ceil(r/4),16)}function fo(r){return Math.min(
Math.floor(r/16),8)}function ll(r,e){let n=e-uo(r)-1,s=e>=6?4:Math.min(2,e-1),i=Math.
min(fo(r),e);return Math.max(n,s,i,0)}var Zp=5e3,bs=class{#e;#t;#n;#i;#s=new Map;#r=new WeakSet;#o=fe;constructor(e,t,n,s){
this.#e=e,this.#t=t,this.#n=n,this.#i=s}run(){for(let e of this.#n.connections())
this.#a(e);this.#c("no-dialable-address",this.#d()),this.#c("connection-limit",this.#l())}#a(e){
if(this.#r.has(e))return;this.#r.add(e);let t=Be(e.remoteAddr);if(!qd(t)||z(t))return;
let n=be(t);n>this.#o&&(this.#o=n)}#d(){let e=this.#e?.fault(this.#o);return e&&
`this node listens, but has no address that others can dial: ${e}`}#l(){let e=this.#t;
if(this.#n.wantsLinks?e.maxLinks(this.#n)>=2:e.room>=2)return;let n=e.limit-e.room;
return`the host's maxConnections of ${e.limit}, of which it uses ${n} itself, le\
aves slicing too few connections. Raise connectionManager.maxConnections`}#c(e,t){
let n=t!==void 0,s=performance.now(),i=this.#s.get(e),o=i?.faulty===n?i.since:s;
this.#s.set(e,{faulty:n,since:o}),!(s-o<Zp)&&(n?this.#i.raise({code:e,message:t}):
this.#i.clear(e))}};function V({events:r},e,t){return r.addEventListener(e,t),()=>{r.removeEventListener(
e,t)}}var Jp=24,jp=2/3,ey=64,ty=6e5,ny=6,iy=100,sy=5e3,ry=25,Ss=class{#e;#t=new Set;#n=new y(
ey);constructor(e){this.#e=e}async through(e,t){let n={relays:e,dialling:!1};this.#t.
add(n);try{for(let s=1;;s++){await this.#s(n);let i=e.map(o=>this.#d(o)-1);try{return await t()}catch(o){
if(n.dialling=!1,e.length===0||!tl(o)||s===ny)throw o;s>1&&e.forEach((a,d)=>{this.#o(
a,i[d])})}await new Promise(o=>setTimeout(o,iy*2**(s-1)))}}finally{this.#t.delete(
n)}}isInTheWay(e){let t=e.direction==="outbound"?He(e):void 0;return t!==void 0&&
this.#i(t)}get crowded(){return[...this.#t].some(({relays:e})=>e.some(t=>this.#i(
t)))}#i(e){return this.#l(e).filter(({status:n})=>n==="open").length+this.#c(e).
length>jp*this.#a(e)}async#s(e){let t=performance.now()+sy,n=s=>this.#d(s)>=this.#a(
s)&&this.#r(s);for(;e.relays.some(n)&&performance.now()<t;)this.#e.sweep(),await new Promise(
s=>setTimeout(s,ry));e.dialling=!0}#r(e){let t=this.#e.spare(),n=s=>s.status!=="\
open"||t.includes(s);return this.#c(e).some(({dialling:s})=>s)||this.#l(e).some(
n)}#o(e,t){t!==0&&this.#n.set(e,{room:Math.min(t,this.#a(e)),until:performance.now()+
ty})}#a(e){let t=this.#n.get(e);return t!==void 0&&performance.now()<t.until?t.room:
Jp}#d(e){return this.#l(e).length+this.#c(e).filter(({dialling:t})=>t).length}#l(e){
return this.#e.connections().filter(t=>t.direction==="outbound"&&He(t)===e)}#c(e){
return[...this.#t].filter(({relays:t})=>t.includes(e))}};function mo({connectionManager:r}){return r.dialQueue?.dialTimeout??1e4}function cl({
connectionManager:r}){return r.incomingPendingConnections!==0}var oy=8,ws=class{#e;#t=new Set;#n=new Map;#i;#s;constructor({connectionManager:e}){
this.#e=e}async open(e,t){return(this.#i??this.#e.openConnection).call(this.#e,e.
map(lt),t)}async inTurn(e,t){let n=hl([...e]);for(let s=0;s<oy;s++){let i=[...this.#n].
filter(([,a])=>a===n);if(i.length>0){await Promise.allSettled(i.map(([a])=>a));continue}
let o={key:n,attempt:new AbortController,gaveWay:!1};this.#t.add(o);try{return await t(
o.attempt)}catch(a){if(!o.gaveWay)throw a}finally{this.#t.delete(o)}}throw new T(
"the host keeps dialling that peer itself, without success")}start(e){let t=this.#e,
n=!Object.hasOwn(t,"openConnection"),s=t.openConnection,i=!0,o=async(a,d)=>{let l=hl(
a),c=async()=>s.call(t,a,d),h=this.#r(l,d)?vs().then(c):c();this.#n.set(h,l);let u=await h.
finally(()=>this.#n.delete(h));return i&&e(u,d),u};t.openConnection=o,this.#i=s,
this.#s=()=>{i=!1,t.openConnection===o&&(n?Reflect.deleteProperty(t,"openConnect\
ion"):t.openConnection=s)}}stop(){for(let{attempt:e}of this.#t)e.abort(new T("th\
e slicer stopped"));this.#s?.(),this.#s=void 0,this.#i=void 0}#r(e,t){let n=[...this.#t].
filter(i=>i.key===e);if(n.length===0)return!1;let s=i=>i.status==="open"&&i.remotePeer.
toString()===e&&He(i)===void 0;if(t?.force!==!0&&this.#e.getConnections().some(s))
return!1;for(let i of n)i.gaveWay=!0,i.attempt.abort();return!0}};async function vs(){
await new Promise(r=>setTimeout(r))}function hl(r){return String([r].flat()[0]).
replace(/^.*\/p2p\/([^/]+)$/,"$1")}var ul=2e3,ay=6e3,dy=4,ly=4,fl=512,ut=class extends Error{order;constructor(e){super(
"the address was silent"),this.order=e}},Es=class{#e;#t;#n;#i=new y(fl);#s=new y(
fl);#r=ul;constructor(e,t,n){this.#e=e,this.#t=t,this.#n=n}placeThatWorked(e){return this.#i.
get(e)}mayBeShared(e){return this.#s.has(e)}async dial({peer:e,addresses:t,force:n}){
if(e===void 0)for(let u of t)this.#s.set(R(u),!0);let s=String(e),i=mo(this.#e),
o=t.filter(u=>R(u)===this.#i.get(s)),a=[...ks(o),...ks(t.filter(u=>!o.includes(u)))],
d=[],l=[],c=u=>u+a.length+l.length>1;for(;a.length>0&&l.length<ly;)try{return await this.#o(
a.shift(),{force:n,time:i,hurries:c})}catch(u){u instanceof ut?(l.push(u.order[0]),
a.unshift(...ks(u.order.slice(1)))):d.push(u)}this.#i.delete(s);let h=performance.
now()+i;for(let u of ks([...l,...a.flat()])){let f=h-performance.now();try{if(f>
0)return await this.#o(u,{force:n,time:f,hurries:()=>!1})}catch(g){d.push(g)}}throw new AggregateError(
d,"no address answered")}async resolve(e){return this.#t.inTurn([e],async t=>{let n,
s=setTimeout(()=>{t.abort(pl())},mo(this.#e)),i=ml(o=>{n=o,t.abort()});try{await this.#t.
open([e],{force:!0,onProgress:i,signal:t.signal})}catch(o){if(n===void 0)throw o}finally{
clearTimeout(s)}return await vs(),n??[e]})}async#o(e,t){try{await this.#a(e[0],t)}catch(n){
throw n instanceof ut?new ut(e):n}return this.#l(await this.#d(e,t))}async#a(e,t){
let{connectionManager:n}=this.#e,s=Z(e);s===void 0||n.getConnections(de(s)).length>
0||await n.isDialable(lt(e))&&await this.#d([Gd(e)],{...t,force:!1})}async#d(e,{
force:t,time:n,hurries:s}){return this.#t.inTurn(e,async i=>{this.#n.throwIfAborted();
let o=setTimeout(()=>{i.abort(pl())},n),a=ml(d=>{d.length===0||!s(d.length)||(clearTimeout(
o),o=setTimeout(()=>{i.abort(new ut(d))},this.#r))});try{return await this.#t.open(
e,{force:t,onProgress:a,signal:i.signal})}catch(d){throw i.signal.aborted?(await vs(),
i.signal.reason):d}finally{clearTimeout(o)}})}#l(e){if(e.direction==="inbound")return e;
this.#i.set(e.remotePeer.toString(),R(e.remoteAddr));let t=Date.now()-e.timeline.
open;return this.#r=Math.min(Math.max(dy*t,ul),ay),e}};function ks(r){let e=r.filter(
n=>!z(n)),t=r.filter(z).map(n=>[n]);return e.length>0?[e,...t]:t}function ml(r){
let e=!1;return({type:t,detail:n})=>{t!=="dial-queue:calculated-addresses"||e||(e=
!0,r(n.map(({multiaddr:s})=>Be(s))))}}function pl(){return new Error("the dial t\
imed out")}import*as xs from"it-length-prefixed";import{pipe as fy}from"it-pipe";import*as yl from"it-length-prefixed";var Yt=32769,cy=yl.encode.single(new Uint8Array(Yt)).slice(0,-Yt),hy=1e3,uy=16,ft=class extends Error{name="\
NotAdmittedError";constructor(){super("the peer does not admit this node")}},As=class{#e=new Map;refuse(e){
let t=as(e);if(this.#e.size>=uy){this.#t(t);return}this.#e.set(t,setTimeout(()=>{
this.#t(t)},hy)),t.write(cy)}resetAll(){for(let e of this.#e.keys())this.#t(e)}#t(e){
clearTimeout(this.#e.get(e)),this.#e.delete(e),e.abort(new Error("the slicer doe\
s not admit the peer"))}};var my=2*32768,mt=class{usedAt=performance.now();last;writable=!0;ended;#e;constructor(e,t){
this.#e=as(e),this.ended=this.#t(t).then(()=>{this.close(),t.ended(void 0)},n=>{
this.abort(n),t.ended(n)})}send(e){if(this.#e.backlog()>my&&this.abort(new Error(
"the peer has stopped reading")),!this.writable)throw new Error("the stream is c\
losed");this.usedAt=performance.now(),this.last="sent",this.#e.write(xs.encode.single(
e).subarray())}close(){this.writable&&(this.writable=!1,this.usedAt=performance.
now(),this.#e.end())}abort(e){this.writable=!1,this.#e.abort(e)}async#t(e){let t=n=>{
if(n===Yt)throw new ft};await fy(this.#e.source,n=>xs.decode(n,{maxDataLength:Yt,
onLength:t}),async n=>{for await(let s of n)if(this.writable&&(this.usedAt=performance.
now()),this.last="received",!e.frame(s.subarray()))throw new Error("the frame wa\
s refused")})}};var Rs=class{#e;#t=new Set;#n=new WeakSet;#i=new WeakMap;#s=!1;constructor(e){this.#e=
e}async start(){let e=ds((t,n)=>{this.#n.add(n),this.#r(t,()=>{n.direction==="ou\
tbound"&&this.#n.delete(n)})});await this.#e.registrar.handle(ms,e,{maxInboundStreams:2,
runOnLimitedConnection:!0})}async stop(){this.#s=!0;for(let e of this.#t)e.abort(
new Error("the slicer stopped"));await this.#e.registrar.unhandle(ms)}isKept(e){
return this.#n.has(e)}async tell(e){if(this.#s||this.#i.has(e))return;let t=e.newStream(
ms,{runOnLimitedConnection:!0}).then(s=>this.#r(s));this.#i.set(e,t);let n=await t;
e.direction==="outbound"&&n.close()}async withdraw(e){let t=this.#i.get(e);t===void 0||
e.direction==="outbound"||(this.#i.delete(e),await t.then(n=>{n.close()}))}#r(e,t){
let n=()=>{this.#t.delete(s),t?.()},s=new mt(e,{frame:()=>!1,ended:n});return this.#t.
add(s),this.#s&&s.abort(new Error("the slicer stopped")),s}};var py=/^\/[^/]+\/(id|id\/push|ping)\/[\d.]+$/,yo=/^\/(meshsub|floodsub)\//,go="\
p2p-slicer-link",bo="mate:",Ms="p2p-slicer/",po=new WeakMap;function gl(r,e){let t=po.
get(r)??new Set;return po.set(r,t.add(e)),()=>{t.delete(e)}}function Os({streams:r}){
return r.find(({protocol:e})=>yo.test(e??""))?.protocol}function pt(r){return Os(
r)!==void 0}function So(r){let e=r.flatMap(({streams:t})=>t).filter(({protocol:t})=>yo.
test(t??""));return new Set(e.map(({direction:t})=>t)).size===2}function wo({streams:r}){
return r.some(({protocol:e})=>Vt(e))}function bl({streams:r}){let e=t=>py.test(t)||
yo.test(t);return r.some(({protocol:t})=>t&&!Vt(t)&&!e(t))}function Sl({streams:r}){
return r.some(({protocol:e})=>!e)}function vo(r,{id:e,tags:t}){let n=[...t.keys()].
filter(o=>o!==go),s=o=>o.startsWith(bo+Ms);if(n.some(o=>!s(o)&&!o.startsWith(Ms)))
return"host";let i=o=>[...po.get(r)??[]].some(a=>a(o).includes(e.toString()));return n.
some(o=>s(o)||i(o))?"topics":"nobody"}async function wl(r,e){try{return vo(r,await r.
get(e))}catch(t){return t?.name==="NotFoundError"?"nobody":"host"}}var yy=1500,Ts=class{#e;#t;#n;#i=new WeakMap;constructor(e,t,n){this.#e=e,this.#t=
t,this.#n=n;for(let s of this.open())this.#r(s).claimed=!0}open(){return this.#e.
connectionManager.getConnections().filter(({status:e})=>e==="open")}opened(e,t){
this.#r(e).forSlicing||=t}sliced(e,t){let n=this.#r(e);n.sliced||(n.since=performance.
now()),n.sliced=!0,n.forSlicing||=t==="inbound"&&e.direction==="inbound",(n.claimed||
e.direction==="outbound"&&!n.forSlicing)&&this.#n(this.#t.tell(e))}claim(e){let t=this.#r(
e);t.claimed=!0,t.sliced&&this.#n(this.#t.tell(e))}isUnclaimed(e){let{forSlicing:t,
claimed:n}=this.#r(e);return t&&!n&&!this.#t.isKept(e)&&!bl(e)}isOurs(e){return this.
isUnclaimed(e)&&this.tagger(e)!=="host"}servesSlicing(e){let{forSlicing:t,sliced:n}=this.#r(
e);return t||n}isHosts(e){let{forSlicing:t,claimed:n}=this.#r(e);return e.direction===
"inbound"&&!t&&!n?this.age(e)>yy:!this.isOurs(e)}age(e){return performance.now()-
this.#r(e).since}tagger(e){return this.#r(e).tagger}async readTags(e,t){let n=this.#r(
e);performance.now()-n.tagsReadAt<t||(n.tagsReadAt=performance.now(),this.#s(e,await wl(
this.#e.peerStore,e.remotePeer)))}updated(e){let{connectionManager:t,peerStore:n}=this.#e;
for(let s of t.getConnections(e.id))this.#s(s,vo(n,e))}#s(e,t){let n=this.#r(e);
n.tagger=t,!(!n.sliced||n.claimed||!n.forSlicing)&&this.#n(t==="host"?this.#t.tell(
e):this.#t.withdraw(e))}#r(e){let t=this.#i.get(e);return t===void 0&&(t={since:performance.
now(),forSlicing:!1,sliced:!1,claimed:!1,tagger:"nobody",tagsReadAt:-1/0},this.#i.
set(e,t)),t}};var gy=1,vl=20*6e4,Ns=class{#e;#t=new Map;#n=Promise.resolve();constructor(e){this.#e=
e}async set(e){let t=performance.now(),n=[];for(let s of this.#t.keys())e.has(s)||
(this.#t.delete(s),n.push(this.#i(s,void 0)));for(let s of e)t-(this.#t.get(s)??
-1/0)<vl/2||(this.#t.set(s,t),n.push(this.#i(s,{value:gy,ttl:vl})));this.#n=Promise.
allSettled([this.#n,...n]).then(()=>{}),await this.#n,await Promise.all(n)}async#i(e,t){
await this.#e.merge(de(e),{tags:{[go]:t}})}};var by=3e3,kl={unasked:3e4,link:9e4,none:1/0},Sy=15,El=1e3,Is=class{#e;#t=new WeakMap;#n=new Set;#i=!1;constructor(e){
this.#e=e}asked(e){let t=this.#r(e);t.askedAt=Math.min(t.askedAt,performance.now())}heard(e){
let t=this.#r(e);t.heardAt=performance.now(),t.askedAt=1/0}doubts(e){return(this.#t.
get(e)?.probedFor??0)>0}suspect(e){performance.now()-this.#r(e).heardAt>=El?this.#s(
e):this.asked(e)}check(e){let t=performance.now();for(let n of this.#e.open()){let{
heardAt:s,askedAt:i}=this.#r(n),o=t-i>=by,a=t-s,d=a>=kl.unasked&&a>=kl[e(n)];(o||
d)&&this.#s(n)}}stop(){this.#i=!0;for(let e of this.#n)e.abort()}#s(e){let t=this.#r(
e);if(this.#i||t.probedFor!==void 0)return;let n=new AbortController,{heardAt:s}=t,
i=new Set(e.streams),o=()=>t.heardAt>s||e.streams.some(l=>l.direction==="inbound"&&
!i.has(l)),a=0,d=setInterval(()=>{t.probedFor=++a,o()?n.abort():a>=Sy&&(this.#e.
dead(e),n.abort())},El);n.signal.addEventListener("abort",()=>{clearInterval(d),
this.#n.delete(n),t.probedFor=void 0,this.heard(e)}),t.probedFor=0,this.#n.add(n),
wy(e,n.signal).then(()=>{n.abort()})}#r(e){let t=this.#t.get(e);return t===void 0&&
(t={heardAt:performance.now(),askedAt:1/0,probedFor:void 0},this.#t.set(e,t)),t}};
async function wy(r,e){try{(await r.newStream(il,{signal:e,runOnLimitedConnection:!0})).
abort(new Error("the probe has been answered"))}catch{}}function ko(r,e){let t=r.filter(({status:s})=>s==="open");return t.length<2?t[0]:
[({limits:s})=>s==null,s=>He(s)===void 0,pt,({direction:s,remotePeer:i})=>s==="o\
utbound"==e<i.toString()].reduce((s,i)=>s.some(i)?s.filter(i):s,t)[0]}var Al=1e3,xl=2e4,vy="/libp2p/circuit/relay/0.2.0/hop";function Rl(r,e){let n=r.
addressManager.getListenAddrs().filter(o=>Z(o)!==void 0).map(o=>new Eo(r,o,e)),s=()=>{
for(let o of n)o.check()},i=V(r,"transport:listening",s);return s(),()=>{i();for(let o of n)
o.stop()}}function ky({transportManager:r},e){return r.getAddrs().some(t=>Z(t)===
e)}var Eo=class{#e;#t;#n;#i;#s;#r;#o=Al;#a=-1/0;#d=!1;constructor(e,t,n){this.#e=
e,this.#t=t,this.#n=Z(Xt(t.toString())),this.#i=n}check(){this.#r!==void 0||!this.#l()||
(performance.now()-this.#a>xl&&(this.#o=Al),this.#r=setTimeout(()=>{this.#c()},this.#o*
(1+Math.random())/2),this.#o=Math.min(2*this.#o,xl))}stop(){this.#d=!0,clearTimeout(
this.#r)}#l(){return!this.#d&&!ky(this.#e,this.#n)}async#c(){try{this.#l()&&await this.#h(),
this.#l()&&await this.#u()}catch(e){this.#i("could not listen on %s - %e",this.#t.
toString(),e)}this.#a=performance.now(),this.#r=void 0,this.check()}async#h(){(await(await this.#e.
connectionManager.openConnection(this.#t.decapsulate("/p2p-circuit"))).newStream(
vy)).abort(new Error("the relay is there"))}async#u(){if(this.#s!==void 0)return this.#s.
listen(this.#t);let{transportManager:e}=this.#e,t=e.getListeners(),n=e.listen([this.#t]);
this.#s=e.getListeners().find(s=>!t.includes(s)),await n}};var Cs=class{#e;#t=0;#n=0;#i=!1;constructor(e){this.#e=e}async grown(){if(!(!(++this.#t>=
Math.max(32,.25*this.#n))||this.#i)){this.#i=!0,this.#t=0,this.#n=0;try{await this.#e.
forEach(()=>{this.#n++})}finally{this.#i=!1}}}};var Ey=1e3,Ay=250,xy=2e3,Ml=50,Ry=3e3,Ps=class{#e;#t;#n;#i;#s=new WeakSet;#r=new WeakMap;#o=!1;#a;#d=!1;constructor(e,t,n,s){
this.#e=e,this.#t=t,this.#n=n,this.#i=s}spare(){let e=this.#t,t=e.open().filter(
s=>this.#g(s));t.sort((s,i)=>e.age(i)-e.age(s));let n=t.filter(s=>e.tagger(s)===
"topics");return[...t.filter(s=>!n.includes(s)),...n.slice(this.#n.mateShare())]}async sweep(){
if(!(this.#o||this.#d)){this.#o=!0,clearTimeout(this.#a);try{await this.#l();for(let e of this.#t.
open())await this.#b(e,()=>this.#f(e));this.#n.isCrowded()&&await this.#u()}finally{
this.#o=!1}}}shed(e,t){let s=this.#t.open().filter(a=>this.#t.isOurs(a)).filter(
a=>this.#n.carriesLink(a)),i=this.spare().sort((a,d)=>Number(this.#p(a))-Number(
this.#p(d))),o=this.#e.connectionManager.getConnections().filter(a=>this.#s.has(
a));for(let a of[...new Set([...o,...i,...s.slice(t)])].slice(0,e))this.#s.add(a),
a.abort(new Error("the node is over its connection limit"))}bury(e){this.#i("the\
 connection with %p is dead",e.remotePeer),this.#c(e),e.abort(new Error("the con\
nection is dead: the peer has not answered a probe"))}async closed(e){if(this.#s.
has(e))return;let t=()=>this.#S(e),n=e.limits==null?void 0:t().map(Os).find(Boolean),
s=this.#r.get(e)??n;if(s===void 0)return;let i=()=>t().every(d=>this.#t.isOurs(d))&&
!So(t()),o=performance.now()+Ry,a=()=>!this.#d&&performance.now()<o;for(;a()&&i()&&
!t().every(d=>this.#y(d));)await new Promise(d=>setTimeout(d,Ml));await Promise.
all(t().map(async d=>this.#b(d,i))),this.#h(s,t())}async stop(){this.#d=!0,clearTimeout(
this.#a),await Promise.all(this.#t.open().map(async e=>this.release(e)))}async release(e){
await this.#b(e,()=>e.direction==="outbound"&&this.#g(e))}async#l(){let e=this.#t.
open();for(let n of e)this.#c(n);let t=e.filter(n=>this.#t.isUnclaimed(n)&&!this.#n.
carriesLink(n));await Promise.all(t.map(async n=>this.#t.readTags(n,xy)))}#c(e){
let t=Os(e);t!==void 0&&this.#r.set(e,t)}#h(e,t){if(!So(t))for(let n of this.#e.
registrar.getTopologies(e)){let s=t.find(({limits:i})=>i==null||n.notifyOnLimitedConnection===
!0);s!==void 0&&n.onConnect?.(s.remotePeer,s)}}async#u(){for(let t of this.spare()){
let n=()=>this.#m(t).every(i=>this.#y(i)),s=()=>n()&&this.spare().includes(t);await this.#b(
t,()=>this.#n.isInTheWay(t)&&s())}!this.spare().some(t=>this.#n.isInTheWay(t))||
this.#d||(this.#a=setTimeout(()=>{this.sweep().catch(t=>{this.#i("could not make\
 room - %e",t)})},Ml))}#f(e){if(e.direction==="inbound"||wo(e)||this.#t.tagger(e)!==
"nobody")return!1;let t=n=>!wo(n)&&!this.#p(n)&&this.#t.age(n)>=Ey;return this.#m(
e).every(t)&&this.#g(e)}#y(e){return this.#t.age(e)>=Ay&&!this.#p(e)}#p(e){return Sl(
e)||this.#n.isBusy(e)}#g(e){return this.#m(e).every(t=>this.#t.isOurs(t)&&!this.#n.
carriesLink(t))}#m(e){return pt(e)?[e,...this.#S(e)]:[e]}#S(e){return this.#e.connectionManager.
getConnections(e.remotePeer).filter(n=>n!==e&&n.status==="open")}async#b(e,t){this.#s.
has(e)||!t()||(await this.#t.readTags(e,0),!(this.#s.has(e)||!t())&&await Promise.
all(this.#m(e).map(async n=>this.#w(n))))}async#w(e){this.#s.add(e),this.#i("clo\
sing the connection with %p",e.remotePeer),await e.close().catch(t=>{e.abort(t)})}};var My=64,Oy=48,Ty=24,Ny=128,Iy=5e3,Cy=25,Ol="the slicer has too many dials unde\
r way",Ao=new WeakMap,Ls=class r{started;liveness;#e;#t;#n=[];#i;#s;#r;#o;#a;#d;#l;#c;#h=new AbortController;#u=new Map;#f=new Map;static join(e,t){
let n=Ao.get(e.connectionManager)??new r(e);return Ao.set(e.connectionManager,n),
n.#n.push(t),n}constructor(e){this.#e=e,this.#t=e.logger.forComponent("p2p-slice\
r:connections"),this.#i=new Rs(e),this.#s=new ws(e),this.#r=new Es(e,this.#s,this.#h.
signal),this.#a=new Ts(e,this.#i,n=>{this.#M(n)}),this.#l=new Ns(e.peerStore),this.#d=
new Ps(e,this.#a,{carriesLink:n=>this.#N(n),isBusy:n=>this.#n.some(s=>s.isBusy(n)),
isCrowded:()=>this.#R(),isInTheWay:n=>this.#O(n),mateShare:()=>Math.floor(this.#E()/
2)},this.#t),this.#o=new Ss({connections:()=>e.connectionManager.getConnections(),
spare:()=>this.#d.spare(),sweep:()=>{this.#T()}}),this.liveness=new Is({open:()=>this.#a.
open(),dead:n=>{this.#d.bury(n)}});let t=new Cs(e.peerStore);this.#c=[V(e,"conne\
ction:open",({detail:n})=>{this.#b(n)}),V(e,"connection:close",({detail:n})=>{this.#M(
this.#d.closed(n))}),V(e,"peer:update",({detail:n})=>{this.#a.updated(n.peer)}),
V(e,"peer:discovery",()=>{this.#M(t.grown())}),Rl(e,this.#t)],this.#s.start((n,s)=>{
this.#v(n,s)}),this.started=this.#i.start()}get limit(){return this.#e.connectionManager.
getMaxConnections?.()??1/0}get room(){return this.limit-this.#a.open().filter(e=>this.#a.
isHosts(e)).length}async leave(e){this.#n.splice(this.#n.indexOf(e),1);let t=[this.#I()];
if(this.#n.length===0){Ao.delete(this.#e.connectionManager),this.#h.abort(),this.#s.
stop(),this.liveness.stop();for(let n of this.#c)n();t.push(this.#d.stop(),this.#i.
stop())}await Promise.all(t.map(async n=>n.catch(s=>{this.#C(s)})))}maxLinks(e){
let t=this.#a,n=this.#E(),s=t.open().filter(d=>t.tagger(d)==="topics"&&!this.#N(
d)),i=n-Math.min(s.length,Math.floor(n/2)),o=this.#n.filter(d=>d===e||d.wantsLinks),
a=[...e.connections()].filter(d=>d.status==="open"&&t.isHosts(d));return Math.ceil(
Math.max(i-o.indexOf(e),0)/o.length)+a.length}isDialling(e){return[...this.#f.values()].
some(t=>t.includes(e))}owns(e){return this.#a.isUnclaimed(e)}sliced(e,t){this.#a.
sliced(e,t),this.#T()}existing(e,t=!1){let n=this.#e.connectionManager.getConnections(
e),s=t?n.filter(({direction:o})=>o==="outbound"):n,i=this.#e.peerId.toString();return ko(
s.filter(o=>!this.liveness.doubts(o)),i)??ko(s,i)}placeThatWorked(e){return this.#r.
placeThatWorked(e)}mayBeShared(e){return this.#r.mayBeShared(e)}async dial(e){if(e.
addresses.length===0)throw new T("it has no address that can be dialled");let t=String(
e.peer??e.addresses[0]),n=this.#u.get(t);if(n!==void 0){let i=e.addresses.filter(
o=>!n.addresses.has(o.toString()));return i.length===0?n.outcome:n.outcome.catch(
async()=>this.dial({...e,addresses:i}))}if(this.#u.size>=Ny)throw new T(Ol);let s=this.#o.
through(xo(e),async()=>this.#y(e)).finally(()=>this.#u.delete(t));return this.#u.
set(t,{addresses:new Set(e.addresses.map(String)),outcome:s}),s}async resolve(e){
return this.#r.resolve(e)}sweep(){let e=this.#e.transportManager.getAddrs().map(
Z);this.liveness.check(t=>this.#w(t,e)),this.#M(this.#I()),this.#M(this.#d.sweep())}async#y(e){
let t=await this.#p(e);if(t!==void 0)return t;let n=new Set(this.#e.connectionManager.
getConnections(e.peer));try{let s=await this.#r.dial(e);if(this.#a.opened(s,s.direction===
"outbound"&&!n.has(s)),this.#h.signal.aborted&&await this.#d.release(s),e.peer?.
equals(s.remotePeer)===!1)throw new T(zt);return s}catch(s){for(let i of xo(e))this.
suspectAll(i);throw ct(s)}finally{this.#f.delete(e)}}async#p(e){let t=performance.
now()+Iy;for(;;){this.#h.signal.throwIfAborted();let n=this.#g();if(n===void 0)break;
if(!this.#m()||performance.now()>t)throw new T(n);await new Promise(i=>setTimeout(
i,Cy));let s=e.force===!0?void 0:e.peer&&this.existing(e.peer);if(s!==void 0)return s;
this.#T()}this.#f.set(e,[e.peer?.toString(),...xo(e)])}#g(){let e=this.#f.size;if(e>=
Ty)return Ol;if(this.#S()+e>=My)return"the slicer has too many connections";let t=this.
limit-this.#e.connectionManager.getConnections().length-e,n=t===1&&!this.#m()&&this.
room>=2;if(!(t>1||n))return`this node has no connection to spare. Raise its maxC\
onnections of ${this.limit}`}#m(){return this.#f.size>0||this.#d.spare().length>
0||this.#k()}#S(){return this.#a.open().filter(e=>e.direction==="outbound"&&this.#a.
isOurs(e)).length}#b(e){let t=e.direction==="outbound"&&this.isDialling(e.remotePeer.
toString());this.#a.opened(e,t),this.liveness.heard(e);let n=this.#e.connectionManager.
getConnections(e.remotePeer);for(let i of n)i!==e&&this.liveness.suspect(i);let s=this.#e.
connectionManager.getConnections().length-this.limit;s>0&&this.#d.shed(s,fo(this.
limit)),this.#T()}suspectAll(e){for(let t of this.#a.open())t.remotePeer.toString()===
e&&this.liveness.suspect(t)}#w(e,t){return t.includes(e.remotePeer.toString())||
this.#a.tagger(e)==="topics"?"unasked":this.#N(e)?"link":this.#a.servesSlicing(e)?
"unasked":"none"}#v(e,t){t?.upgrader!==void 0&&this.isDialling(e.remotePeer.toString())||
this.#a.claim(e)}#k(){return this.#a.open().length<this.#e.connectionManager.getConnections().
length}#E(){return ll(this.limit,this.room)}#A(){let e=this.#u.size>this.#f.size,
t=this.#a.open().length+this.#u.size,n=Math.max(uo(this.limit),e?2:1);return t+n-
this.limit}#x(){return this.#S()+this.#u.size-Oy}#R(){return this.#A()>0||this.#x()>
0||this.#o.crowded}#O(e){return this.#A()>0?!0:e.direction==="outbound"&&(this.#x()>
0||this.#o.isInTheWay(e))}#T(){this.#R()&&this.#M(this.#d.sweep())}#N(e){let t=e.
remotePeer.toString();return this.#n.some(n=>n.hasLink(t))&&this.existing(e.remotePeer)===
e}async#I(){await this.#l.set(new Set(this.#n.flatMap(e=>[...e.links()])))}#M(e){
e.catch(t=>{this.#C(t)})}#C(e){this.#t("housekeeping failed - %e",e)}};function xo({
addresses:r}){return[...new Set(r.flatMap(e=>Z(e)??[]))]}import{Key as Py}from"interface-datastore";var _s=32,Ly=3e4,Ds=class{#e;#t;#n=new y(
_s);#i;#s=Promise.resolve();#r=-1/0;#o=!1;constructor({datastore:e},t){this.#e=e,
this.#t=new Py(`/p2p-slicer/contacts-${t}`)}async read(){return await(this.#i??=
this.#a()),[...this.#n].map(([e,t])=>({id:e,addresses:t})).reverse()}note({id:e,
addresses:t},n){t.length===0||!n&&this.#n.size>=_s||(this.#o||=this.#n.get(e)?.join()!==
t.join(),this.#n.set(e,t))}async saveIfDue(){let e=Ly*this.#n.size/_s;this.#o&&performance.
now()-this.#r>=e&&await this.save()}async save(){if(this.#o){this.#o=!1,this.#r=
performance.now();let e=async()=>{await this.#e.put(this.#t,new TextEncoder().encode(
JSON.stringify(await this.read())))};this.#s=this.#s.then(e,e)}await this.#s}async#a(){
let e=await this.#d().catch(()=>[]),t=new y(_s);for(let{id:n,addresses:s}of e.reverse())
t.set(n,s);for(let[n,s]of this.#n)t.set(n,s);this.#n=t}async#d(){return JSON.parse(
new TextDecoder().decode(await this.#e.get(this.#t))).filter(_y)}};function _y(r){
let{id:e,addresses:t}=Object(r);return typeof e=="string"&&Array.isArray(t)&&t.every(
n=>typeof n=="string")}function Tl(r,e){function t(d,l){l.direction==="inbound"||e.pool.owns(l)||e.introduce(
{id:d.toString(),addresses:[R(l.remoteAddr)]})}function n({peerId:d,protocols:l}){
let c=ol(l,e.name);if(c.length===0||c.includes(ht))return;let h=/^[\w.-]{1,20}$/.
test(c[0])?c[0]:"unknown";e.mismatch(d.toString(),`its protocol version is ${h} \
and ours is ${ht}`)}function s({peer:d,previous:l}){if(r.connectionManager.getConnections(
d.id).length>0||e.pool.isDialling(d.id.toString()))return;let h=new Set(l?.addresses.
map(({multiaddr:f})=>f.toString())),u=d.addresses.filter(({multiaddr:f})=>!h.has(
f.toString()));u.length>0&&e.introduce(qt({...d,addresses:[...u,...d.addresses]}))}
let i={onConnect:t,notifyOnLimitedConnection:!0},o=r.registrar.register(le(e.name,
"shuffle"),i),a=[V(r,"peer:identify",({detail:d})=>{n(d)}),V(r,"peer:update",({detail:d})=>{
s(d)})];return async()=>{for(let d of a)d();r.registrar.unregister(await o)}}import{multiaddr as Il}from"@multiformats/multiaddr";import{multiaddr as Nl}from"@multiformats/multiaddr";var Dy=5e3,Uy={4:1,6:28},Hy={
dns:[4,6],dns4:[4],dns6:[6]},By=new Set(["tls","wss","https"]);async function Ro(r,e){
let[{name:t,value:n=""},...s]=e.getComponents(),i=Hy[t];if(i===void 0||n==="loca\
lhost"||s.some(l=>By.has(l.name)))return[e];let o=await Fy(r,n,i),a=o.length>0?o:
await Wy(n,i);if(o.length===0&&a.length<2)return[e];let d=a.map(l=>Nl(`/ip${l.includes(
":")?6:4}/${l}`).encapsulate(Nl(s)));return s.some(l=>l.name==="ws")?[...d,e]:d}
async function Fy({dns:r},e,t){return r===void 0?[]:(await Promise.allSettled(t.
map(async s=>{let i=Uy[s],{Answer:o}=await r.query(e,{types:[i],signal:AbortSignal.
timeout(Dy)});return o.filter(a=>a.type===i).map(({data:a})=>a)}))).flatMap(s=>s.
status==="fulfilled"?s.value:[])}async function Wy(r,e){let{process:t}=globalThis,
n=t?.getBuiltinModule?.("node:dns");if(n===void 0)return[];let s=e.length===1?e[0]:
0;return new Promise(i=>{n.lookup(r,{all:!0,family:s},(o,a)=>{i(a?.map(({address:d})=>d)??
[])})})}var Ky=1e3,Gy=5,Mo=64,$y=4,Xy=25,Cl="the seed has this node's own peer id",zy=`${Cl}\
. If it is this node, name its address in addresses.announce. If it is not, the \
key was copied, and each node needs its own`,Us=class{#e;#t=performance.now();#n=new Map;constructor(e){
this.#e=e}async locate(e){let[t,n]=ro(e);return await this.#l(),n===void 0&&this.#e.
own.leadsHere(t)!=="yes"?this.#i(t):this.#s(t,n)}async#i(e){let t=e.toString(),n=await this.#a(
e),s;for(let i=Math.min(n.length,$y);i>0;i--){let o=this.#n.get(t)??Math.floor(Math.
random()*n.length);this.#n.set(t,o+1);try{let a=await this.#s(...ro(Xt(n[o%n.length])));
if(a!==void 0)return a}catch(a){s=a}}if(s!==void 0)throw s}async#s(e,t){let{host:n,
own:s}=this.#e;if(t!==void 0&&!t.equals(n.peerId))return this.#r(e,t);let i=s.leadsHere(
e);if(i==="yes")return;if(t!==void 0&&(i==="perhaps"||z(e)))throw new T(zy);let o=await this.#o(
Il(R(e)));if(o!==void 0&&t!==void 0)throw new T(zt);return o&&{id:o.remotePeer.toString(),
addresses:[R(e)]}}async#r(e,t){let{host:n,pool:s,own:i,seeds:o}=this.#e,a=t.toString();
if(!this.#e.admits(a))throw new T("this node's own admit function refuses its id");
let d=h=>!z(h)&&i.leadsHere(h)==="yes";if(d(e))throw new T("the address is this \
node's own, but the id is not. Did the node lose its key?");let l=o.filter(h=>h.
endsWith(`/p2p/${a}`)).map(h=>Il(h)),c=Oo([e,...l]).filter(h=>!d(h));if(s.existing(
t)===void 0){let h=await Promise.all(c.map(async u=>this.#d(u,await Ro(n,u))));await s.
dial({peer:t,addresses:Oo(h.flat()).slice(0,Xy)})}return{id:a,addresses:c.map(R)}}async#o(e){
let{host:t,pool:n}=this.#e;if(z(e))throw new T("a relayed address must end in th\
e id of the peer, as /p2p-circuit/p2p/ID");try{return await n.dial({peer:void 0,
addresses:[e]})}catch(s){if(!el(s))throw s;if(cl(t))return;throw this.#e.duplicate(
R(e)),new T(`${Cl}. The key was copied, and each node needs its own`)}}async#a(e){
let{host:t,pool:n}=this.#e;if(!Yd(e)||z(e))return[e.toString()];try{let s=(await n.
resolve(e)).slice(0,Mo),i=await Promise.all(s.map(async o=>this.#d(o,await Ro(t,
o))));return Oo(i.flat()).map(String).sort().slice(0,Mo)}catch(s){throw ct(s)}}async#d(e,t){
if(t[0]===e)return t;let{connectionManager:n}=this.#e.host,s=t.slice(0,Mo),i=await Promise.
all(s.map(async o=>n.isDialable(lt(o))));return i.includes(!0)?s.filter((o,a)=>i[a]):
[e]}async#l(){let{own:e}=this.#e;for(;e.opening&&performance.now()<this.#t+Ky;)await new Promise(
t=>setTimeout(t,Gy)),e.forget()}};function Oo(r){return[...new Map(r.map(e=>[e.toString(),
e])).values()]}var Pl={outbound:24,inbound:256},Vy=3,qy=3e3,Hs=class{#e;#t;#n=new Set;#i={outbound:new Map,
inbound:new Map};#s=new Set;constructor(e,t){this.#t=e,this.#e=t}get(e,t,n){let s=this.#i[e].
get(n+t);return s?.frames.writable===!0?s:void 0}connections(){return new Set([...this.#n].
map(({connection:e})=>e))}awaitsFrame(e){let t=performance.now()-qy;return[...this.#n].
some(n=>n.connection===e&&n.frames.usedAt>t&&Yy(n))}add(e,t,n){let s=t.remotePeer.
toString(),{direction:i}=e,o=this.#i[i],a=n+s;this.#o(i);let d=new mt(e,{frame:c=>(i===
"inbound"&&o.set(a,l),this.#e.frame(s,n,c,t)),ended:c=>{this.#d(l),c instanceof ft&&
i==="outbound"?this.#e.refused(s):c!==void 0&&this.#e.failed(s,c)}}),l={peer:s,key:a,
direction:i,channel:n,connection:t,frames:d};return this.#n.add(l),i==="outbound"&&
o.set(a,l),d}sweep(e){this.#s=e;let t=performance.now();for(let n of this.#n){let{
frames:s,direction:i}=n;t-s.usedAt<this.#t*(i==="inbound"?Vy:1)||(s.writable?this.#r(
n)||s.close():this.#a(n,"the peer did not close the stream"))}}async part(){let e=[
...this.#n].filter(t=>t.direction==="outbound"&&t.channel==="riffle"&&t.frames.writable);
for(let t of this.#n)e.includes(t)||this.#a(t,"the slicer stopped");for(let{frames:t}of e)
t.close();await Promise.all(e.map(async({frames:t})=>t.ended))}abortAll(){for(let e of this.#n)
this.#a(e,"the slicer stopped")}#r(e){return this.#i[e.direction].get(e.key)===e&&
e.channel!=="find"&&this.#s.has(e.peer)}#o(e){let t=[...this.#n].filter(s=>s.direction===
e&&!this.#r(s)),n=t.filter(({frames:s})=>s.writable);n.length>=Pl[e]&&Ll(n).frames.
close(),t.length>=2*Pl[e]&&this.#a(Ll(t),"the slicer has too many streams")}#a(e,t){
this.#d(e),e.frames.abort(new Error(t))}#d(e){this.#n.delete(e),this.#i[e.direction].
get(e.key)===e&&this.#i[e.direction].delete(e.key)}};function Yy({direction:r,channel:e,
frames:t}){return t.last===void 0?!0:r==="outbound"&&t.last==="sent"&&ho(e)}function Ll(r){
return r.reduce((e,t)=>t.frames.usedAt<e.frames.usedAt?t:e)}var Qy=3,Zy=3e3,Jy=1e3,jy=300,_l=4,Bs=class{wantsLinks;pool;calls;seeds;streams;#e;#t;#n;#i;#s=new As;#r;#o=new Set;#a=0;constructor(e){
let{host:t,settings:n,seeds:s,log:i,own:o,owner:a}=e,{name:d}=n;this.#e=e,this.wantsLinks=
n.algorithm==="riffle"&&!n.observer;let l=this.pool=Ls.join(t,this),c=this.streams=
new Hs(Math.max(Qy*n.period,Zy),{frame:(g,L,H,p)=>(l.liveness.heard(p),this.#r?.
receive(g,L,H,p.direction==="inbound")??!1),failed:(g,L)=>{i.trace("a stream wit\
h %s failed - %e",g,L)},refused:g=>{this.#r?.refusedBy?.(g)}});this.#t=new Ds(t,
d),this.#n=new ps(t,d,this.#t,g=>this.#r?.introduce(g)),this.#i=new bs(n.observer?
void 0:o,l,this,a.warnings);let h=g=>{a.shun(g)},u=(g,{direction:L})=>{this.#t.note(
g,L==="outbound")};this.calls=new ys({host:t,name:d,pool:l,own:o,streams:c,shun:h,
reached:u});let f=g=>{this.#h(g)};this.seeds=new Us({host:t,pool:l,own:o,seeds:s,
admits:g=>a.admits(g),duplicate:f})}async register(){let{host:e,settings:t}=this.#e,
n={maxInboundStreams:_l,maxOutboundStreams:_l,runOnLimitedConnection:!0};await Promise.
all([this.pool.started,...this.#l().map(async s=>{let i=ds((o,a)=>{this.#c(o,a,s)});
await e.registrar.handle(le(t.name,s),i,n)})]),await this.#d().catch(s=>{this.#f(
s)})}async unregister(){let{host:e,settings:t}=this.#e,n=this.#l().map(s=>le(t.name,
s));await Promise.all([this.pool.leave(this),this.#t.save().catch(s=>{this.#f(s)}),
...n.map(async s=>e.registrar.unhandle(s))])}listen(e){let{host:t,settings:n,own:s,
owner:i}=this.#e;s.forget(),this.#r=e;let o=[V(t,"self:peer:update",()=>{s.forget()}),
V(t,"transport:listening",()=>{s.forget()}),V(t,"transport:close",()=>{s.forget()}),
V(t,"peer:disconnect",({detail:d})=>{i.disconnected(d.toString())})],a=Tl(t,{name:n.
name,pool:this.pool,introduce:d=>{e.introduce(d)},mismatch:(d,l)=>{i.warnOfMismatch(
d,l)}});return this.#u(this.#n.start()),()=>{this.#r=void 0,this.#o=new Set;for(let d of o)
d();this.#u(a()),this.calls.stop(),this.#s.resetAll()}}async part(){let e;await Promise.
race([this.streams.part(),new Promise(t=>{e=setTimeout(t,jy)})]),clearTimeout(e),
this.streams.abortAll()}retain(e){let t=[...this.#o].filter(s=>!e.has(s));for(let s of t)
this.pool.suspectAll(s);this.#o=e,this.#u(this.#n.tick(this.#e.owner.isLonely()));
let n=performance.now()-this.#a>=Jy;!n&&t.length===0&&e.size>0||(this.streams.sweep(
e),this.pool.sweep(),n&&(this.#a=performance.now(),this.#i.run(),this.#u(this.#t.
saveIfDue())))}links(){return this.#o}hasLink(e){return this.#r!==void 0&&this.#e.
owner.hasLink(e)}connections(){return this.streams.connections()}isBusy(e){return this.
calls.isOpening(e.remotePeer.toString())||this.streams.awaitsFrame(e)}async#d(){
let{peerId:e,peerStore:t,registrar:n}=this.#e.host,{protocols:s}=await t.get(e),
i=n.getProtocols(),o=s.filter(a=>Vt(a)&&!i.includes(a));o.length>0&&await n.unhandle(
o)}#l(){let{observer:e,algorithm:t}=this.#e.settings;return e?[]:sl(t)}#c(e,t,n){
this.#r===void 0?e.abort(new Error("the slicer stopped")):this.#e.owner.admits(t.
remotePeer.toString())?this.streams.add(e,t,n):this.#s.refuse(e),this.pool.sliced(
t,"inbound")}#h(e){let t=`the seed at ${e} has this node's own peer id, so a key\
 was copied. Give each node a key of its own`;this.#r!==void 0&&this.#e.owner.warnings.
raise({code:"duplicate-id",message:t})}#u(e){e.catch(t=>{this.#f(t)})}#f(e){this.#e.
log.error("could not use the host's store of peers - %e",e)}};import{publicKeyFromProtobuf as eg,publicKeyToProtobuf as tg}from"@libp2p/crypto/keys";
import{peerIdFromPublicKey as ng}from"@libp2p/peer-id";var Dl=2;async function Ul(r,e){let t=await r.sign(e);if(r.type!=="RSA")return t;
let n=tg(r.publicKey);return Uint8Array.of(n.length>>8,n.length&255,...n,...t)}async function Hl(r,e,t){
try{let n=de(r);if(n.type!=="RSA")return await n.publicKey.verify(e,t)===!0;let s=Dl+
(t[0]<<8|t[1]),i=eg(t.subarray(Dl,s));return ng(i).equals(n)&&await i.verify(e,t.
subarray(s))}catch{return!1}}var Fs=class{id;#e;#t;#n;constructor(e,t,n,s,i){this.id=e.peerId.toString(),this.#e=
{host:e,settings:t,seeds:n,log:s,own:new hs(e)},this.#t=i}async register(){this.#n===
void 0&&(this.#n=new Bs({...this.#e,owner:this.#t()}),await this.#n.register())}async part(){
await this.#n?.part()}async unregister(){let e=this.#n;this.#n=void 0,await e?.unregister()}addresses(){
return this.#e.own.offered}multiaddrsOf(e){return this.#n?.calls.multiaddrsOf(e)??
[]}listen(e){return this.#i().listen(e)}async send(e,t,n,s){let{streams:i,calls:o}=this.#i();
if(!s)return o.request(e,t,n);let a=i.get("inbound",e.id,t);if(a===void 0)throw new Error(
"the stream is closed");a.frames.send(n)}async locate(e){return this.#i().seeds.
locate(e)}retain(e){this.#n?.retain(e)}maxLinks(){return this.#n?.pool.maxLinks(
this.#n)??0}async sign(e){return Ul(this.#e.host.privateKey,e)}async verify(e,t,n){
return Hl(e,t,n)}#i(){if(this.#n===void 0)throw new se;return this.#n}};var rg=2,Bl="@p2p-slicer/libp2p";function Fl(r){return r?.[Symbol.toStringTag]===
Bl}function Wl(r,{settings:e,seeds:t,attribute:n,admit:s}){let i=r.logger.forComponent(
`p2p-slicer:${e.name}`),o=new Fs(r,e,t,i,()=>og(l)),a=r.metrics&&Xd(r.metrics,e.
name),d={peers:new os,roundListeners:new Set,settings:()=>l.machine.settings},l=new dt(
{settings:e,seeds:t,attribute:n,transport:o,admit:s&&ag(s),discovers:!0,present:h=>({
id:de(h.id),multiaddrs:o.multiaddrsOf(h)}),log:({message:h})=>{i.error("%s",h)},
trace:(h,u,f)=>{i("%s %s - %e",h,u,f)},heard:(h,u)=>{d.peers.note(h,u)},afterRound:()=>{
a?.(l.slicer),d.peers.tick();for(let h of d.roundListeners)h()}});l.slicer.onSliceChange(
({slice:h,rank:u,confidence:f})=>{i("now in slice %s, at rank %s with confidence\
 %s",h.name,u.toFixed(4),f.toFixed(2))});let c=async()=>{l.stop(),await o.part()};
return Object.defineProperty(l.slicer,Symbol.toStringTag,{value:Bl}),Object.assign(
l.slicer,{[ig]:["@p2p-slicer/slicer"],[sg]:["@libp2p/identify"],inside:d,start:async()=>o.
register(),afterStart:()=>{l.start()},beforeStop:c,stop:async()=>{await c(),await o.
unregister()}})}function og(r){return{warnings:r.warnings,admits:e=>r.admits(e),
shun:e=>{r.shun(e)},warnOfMismatch:(e,t)=>{r.warnOfMismatch(e,t)},disconnected:e=>{
r.machine.disconnected(e)},hasLink:e=>r.machine.partners.has(e),isLonely:()=>r.slicer.
stats.view<rg}}function ag(r){return e=>{let t;try{t=de(e)}catch{return!1}return r(
t)}}function FT(r){let e=sn(r),t=on(r.bootstrap,"a multiaddr such as /ip4/127.0.0.1/\
tcp/4001",$d),n=rn(r),{admit:s}=r;return i=>Wl(i,{settings:e,seeds:t,attribute:n,
admit:s})}import{serviceDependencies as wg}from"@libp2p/interface";var Kl={common:[245,28,224],exact:[245,28,225]},dg=4*1024*1024,lg=4096,To=dg-lg;
function Gl(r){return{id:crypto.getRandomValues(new Uint8Array(5)),data:new Uint8Array(
r)}}function $l({id:r,data:e},t,n){let s=new Uint8Array(12+e.length);return s.set(
Kl[t]),new DataView(s.buffer).setUint32(3,n),s.set(r,7),s.set(e,12),s}function Qt(r){
return r.length<12?void 0:{partition:Object.values(Kl).some(n=>n.every((s,i)=>r[i]===
s))?new DataView(r.buffer,r.byteOffset).getUint32(3):void 0,id:r.subarray(7,12),
data:r.subarray(12)}}var Ke=class extends Error{name="SliceUnreachableError"};var yt=class{index;partition;topics;#e;#t;constructor({slicer:e,pubsub:t,name:n},s){
let i=e.inside.settings(),o=`${Ms}${i.name}/${n}/${s}`;this.index=s,this.partition=
i.partition.fingerprint,this.topics={common:o,exact:`${o}/${this.partition.toString(
16).padStart(8,"0")}`},this.#e=t,this.#t=e.inside.peers}get contested(){return!this.#t.
allHave(this.partition)}get overheard(){let e=this.members(),t=n=>!e.has(n)&&this.#t.
of(n)?.firstRevision!==!1;return this.#r("common").some(t)}get meshed(){return this.#n().
some(e=>this.#e.getMeshPeers(this.topics[e]).length>0)}members(){return new Set(
[...this.#r("exact"),...this.#r("common").filter(e=>this.#s(e))])}trusts(e){return this.#s(
e)||this.#r("exact").includes(e)}async send(e){return(await Promise.all(this.#n().
map(async n=>this.#i(n,e)))).includes(!0)}#n(){return this.overheard?["exact"]:this.
contested?["exact","common"]:["common"]}async#i(e,t){try{let{recipients:n}=await this.#e.
publish(this.topics[e],$l(t,e,this.partition));return n.length>0}catch(n){if(String(
n).includes("NoPeersSubscribedToTopic"))return!1;throw n}}#s(e){let t=this.#t.of(
e);return t?.firstRevision===!0?t.partition===this.partition:!this.contested}#r(e){
return this.#e.getSubscribers(this.topics[e]).map(String)}};var cg=20,hg=20*6e4,ug=8,Ws=class{peers=[];#e;#t;#n;#i=-1/0;constructor(e,t,n){this.#e=
e,this.#t=bo+t,this.#n=Math.ceil(Math.max(hg,ug*n))}async set(e){let t=performance.
now(),n=t-this.#i>=this.#n/2,s=n?e:Ks(e,this.peers),i=Ks(this.peers,e);n&&(this.#i=
t),this.peers=e,await Promise.all([...s.map(async o=>this.#s(o,{value:cg,ttl:this.#n})),
...i.map(async o=>this.#s(o,void 0))])}async renew(){performance.now()-this.#i>=
this.#n/2&&await this.set(this.peers)}async#s(e,t){await this.#e.merge(e,{tags:{
[this.#t]:t}})}};function Ks(r,e){return r.filter(t=>!e.some(n=>n.equals(t)))}var Zt=4,fg=16,No=3,Io=48,mg=768,pg=200,yg=1.1,gg=Number.MAX_VALUE,bg=100,Sg=1e-9,
Xl="as it does once more than ten peers share an IP address or a relay. Give it \
scoreParams: { IPColocationFactorWeight: 0 } on every node";function Jt({inside:r}){
return Math.max(r.settings().period,bg)}var Gs=class{group;neededAt=performance.
now();#e;#t;#n=new AbortController;#i;#s=-1/0;#r=0;#o=No;#a=0;constructor(e,t){this.#e=
e,this.group=new yt(e,t),this.#t=new Ws(e.peerStore,this.group.topics.exact,Jt(e.
slicer))}get live(){let e=this.group.members();return this.#t.peers.filter(t=>e.
has(t.toString()))}get hindrance(){let{connectionManager:e,pubsub:t}=this.#e,n=i=>i.
limits!=null&&!pt(i);return this.#t.peers.map(i=>e.getConnections(i)).some(i=>i.
length>0&&i.every(n))?"Some are behind a relay, so every node needs gossipsub({ \
runOnLimitedConnection: true })":this.live.some(i=>t.getScore(i.toString())<0)?`\
Gossipsub shuns them, ${Xl}`:this.live.length>0&&!this.group.meshed?`Their gossi\
psub may be shunning this node, ${Xl}`:this.group.contested?"Some peers have oth\
er slices than this node, and do not count":void 0}async tend(e){if(this.#i!==void 0)
return;let{slicer:t}=this.#e,n=this.live.length;if(n<this.#a&&(this.#o=No),this.#a=
n,(performance.now()-this.#s)/Jt(t)<this.#d(e))return this.#t.renew();this.#o=Math.
min(2*this.#o,t.stats.resting?mg:Io),this.#i=this.#c().finally(()=>{this.#i=void 0,
this.#s=performance.now(),this.#r=t.networkSize??0}),await this.#i}async release(){
this.#n.abort(),await this.#i?.catch(()=>{}),await this.#t.set([])}#d(e){let{stats:t,
networkSize:n=0}=this.#e.slicer;return e&&this.#a<Zt?Math.min(this.#o,2*No):t.resting?
this.#a<Math.min(Zt,this.#l(n))?this.#o:n>yg*this.#r?Io:gg:this.#a<Zt?Math.min(this.#o,
Io):pg}#l(e){let{slice:t,slices:n}=this.#e.slicer,{lower:s,upper:i,count:o}=n[this.
group.index],a=e-n.reduce((l,c)=>l+(c.count??0),0),d=l=>Math.min(Math.floor((l+Sg)*
e),a);return Math.min(o??d(i)-d(s),e)-+(t?.index===this.group.index)}async#c(){let{
slicer:e}=this.#e,{index:t,partition:n,contested:s}=this.group,i=s?fg:Zt,o=await e.
findPeers({slice:t,count:i,signal:this.#n.signal}),a=l=>e.inside.peers.of(l.toString())?.
partition===n,d=o.map(({id:l})=>l).filter(a);await this.#t.set([...d,...Ks(this.
live,d)].slice(0,Zt))}};var $s=class{#e;#t;#n=new Map;#i=new Map;constructor(e,t){this.#e=e,this.#t=t,e.
pubsub.addEventListener("message",this.#a)}follow(e){let{slicer:t}=this.#e,n=performance.
now(),s=t.slice?.index;for(let[i,o]of this.#n)o.leftAt=i===s?1/0:Math.min(o.leftAt,
n),(!this.#l(o.group)||n-o.leftAt>=e)&&this.#n.delete(i);s!==void 0&&!this.#n.has(
s)&&this.#n.set(s,{group:new yt(this.#e,s),leftAt:1/0}),this.#s()}end(){this.#e.
pubsub.removeEventListener("message",this.#a),this.#n.clear(),this.#s()}#s(){let e=[
...this.#n.values()].flatMap(({group:t})=>Object.values(t.topics));for(let[t,n]of this.#i)
e.includes(t)||(this.#i.delete(t),n());for(let t of e)this.#i.has(t)||this.#i.set(
t,this.#r(t))}#r(e){let{pubsub:t}=this.#e,n=t.topicValidators,s=n.get(e),i=async(o,a)=>{
let d=await s?.(o,a)??"accept";return d==="accept"?this.#o(o,a):d};return n.set(
e,i),t.subscribe(e),()=>{t.unsubscribe(e),n.get(e)===i&&(s===void 0?n.delete(e):
n.set(e,s))}}#o=(e,t)=>{let n=this.#d(t);return n===void 0?"ignore":t.topic===n.
topics.exact?"accept":!(Qt(t.data)?.partition!==void 0)&&!n.trusts(e.toString())?
"ignore":n.overheard?(this.#t(n,t),"ignore"):"accept"};#a=({detail:e})=>{let t=this.#d(
e);t!==void 0&&this.#t(t,e)};#d({topic:e,data:t}){let n=[...this.#n.values()].find(
s=>Object.values(s.group.topics).includes(e))?.group;if(!(n===void 0||!this.#l(n)))
return(Qt(t)?.partition??n.partition)===n.partition?n:void 0}#l({partition:e}){return e===
this.#e.slicer.inside.settings().partition.fingerprint}};var vg=5,kg=60,Eg=8,Ag=.9,xg=8,Rg=40,Mg=15e3,Og=50,zl=1024,Tg=4096,Xs=class{[Symbol.
toStringTag]="@p2p-slicer/libp2p/topics";[wg]=["@p2p-slicer/slicer","@libp2p/pub\
sub"];#e;#t;#n;#i=new Set;#s=new y(Tg);#r=new Set;#o=new Map;#a;#d;constructor(e,t){
this.#e=e,this.#t=t,this.#n=e.logger.forComponent(`p2p-slicer:topics:${t.name}`)}start(){}afterStart(){
let e=this.#w("slicer",Fl),t=this.#w("pubsub",h=>typeof h.getMeshPeers=="functio\
n"),{connectionManager:n,peerStore:s}=this.#e,i={slicer:e,pubsub:t,connectionManager:n,
peerStore:s,name:this.#t.name},o=new $s(i,(h,u)=>{this.#S(h,u)}),a=gl(s,h=>t.getMeshPeers(
h)),d=()=>{this.#v(this.#y())},l=e.onSliceChange(d);e.inside.roundListeners.add(
d);let c=()=>{e.inside.roundListeners.delete(d),l(),a(),o.end()};this.#a={...i,subscriptions:o,
end:c}}async beforeStop(){this.#a?.end(),this.#a=void 0,await Promise.all([...this.#o.
values()].map(async e=>this.#m(e)))}async stop(){await this.beforeStop()}onMessage(e){
if(typeof e!="function")throw new m("listener","a function",e);let t={listener:e};
return this.#i.add(t),()=>{this.#i.delete(t)}}async publish(e,t={}){if(D("the op\
tions",t,["slice","signal"]),!(e instanceof Uint8Array))throw new m("data","a Ui\
nt8Array",e);if(e.length>To)throw new m("the size of data",`at most ${To} bytes,\
 for gossipsub`,e.length);let n=t.slice===void 0?void 0:[t.slice].flat();if(n===
void 0&&this.#b().slicer.inside.settings().observer)throw new m("slice","given, \
as an observer has no slice of its own",void 0);if(this.#r.size>=zl)throw new Ke(
`${zl} messages are already waiting to be published`);let s=Gl(e);this.#r.add(s.
id.join());try{n===void 0?await this.#c(void 0,s,t.signal):await this.#l(n,s,t.signal)}finally{
this.#r.delete(s.id.join())}}async#l(e,t,n){let{slicer:s}=this.#b(),i=()=>s.inside.
settings().learnsSlices&&s.networkSize===void 0,o=()=>"this observer has not lea\
rnt the network's slices yet";i()&&await this.#h(()=>!i(),o,n);let{partition:a}=s.
inside.settings(),d=new Set(e.map(l=>a.find(l)));for(let l of d)await this.#c({slice:l,
partition:a.fingerprint},t,n)}async#c(e,t,n){let s=({slicer:i})=>e?.slice??i.slice;
await this.#h(async i=>{if(e!==void 0&&e.partition!==i.slicer.inside.settings().
partition.fingerprint)throw new Ke("the message was not sent: the slices changed\
 while it waited");let o=s(i);return o!==void 0&&this.#f(i,o,t)},i=>this.#u(s(i)),
n)}async#h(e,t,n){let s=performance.now()+Mg;for(;;){n?.throwIfAborted();let i=this.#b();
if(await e(i))return;if(performance.now()>=s)throw new Ke(`the message was not s\
ent: ${t(i)}`);await new Promise(o=>setTimeout(o,Og))}}#u(e){if(e===void 0)return"\
this node has no slice yet";let t=`no other member of ${e.name} could be reached`,
n=this.#o.get(e.index)?.hindrance;return n===void 0?t:`${t}. ${n}`}async#f(e,{index:t},n){
this.#p(e);let s=this.#g(e,t),i=t===e.slicer.slice?.index&&!s.group.meshed;return s.
live.length>0&&!i?s.group.send(n):(this.#v(s.tend(!0)),!1)}async#y(){let e=this.#a;
if(e===void 0)return;this.#p(e);let t=e.slicer.slice,n=t&&this.#g(e,t.index),s=o=>(performance.
now()-o)/Jt(e.slicer);for(let o of this.#o.values())s(o.neededAt)>kg&&this.#m(o);
if(n===void 0)return;this.#d?.mates!==n&&(this.#d={mates:n,since:performance.now()});
let i=e.slicer.confidence>=Ag?xg:Rg;s(this.#d.since)>=i&&await n.tend(!1)}#p({slicer:e,
subscriptions:t}){let{fingerprint:n}=e.inside.settings().partition;t.follow(vg*Jt(
e));for(let s of this.#o.values())s.group.partition!==n&&this.#m(s)}#g(e,t){let n=this.#o.
get(t);if(n===void 0){let s=[...this.#o.values()].filter(({group:i})=>i.index!==
e.slicer.slice?.index);s.length>=Eg&&this.#m(s.reduce((i,o)=>o.neededAt<i.neededAt?
o:i)),n=new Gs(e,t),this.#o.set(t,n)}return n.neededAt=performance.now(),n}async#m(e){
this.#o.delete(e.group.index),await e.release().catch(t=>{this.#n("could not rem\
ove tags - %e",t)})}#S({index:e},{data:t,from:n}){let s=Qt(t);if(s===void 0||this.#r.
has(s.id.join()))return;let i=`${n?.toString()} ${s.id.join()}`;if(this.#s.has(i))
return;this.#s.set(i,!0);let o=this.#b().slicer.slices[e];for(let{listener:a}of this.#i)
new Promise(d=>{d(a({from:n,slice:o,data:s.data}))}).catch(d=>{this.#n.error("a \
message listener failed - %e",d)})}#b(){if(this.#a===void 0)throw new se;return this.#a}#w(e,t){
let n=this.#t[e],s;try{s=this.#e[n]}catch{}if(s==null||!t(s)){let i=e==="slicer"?
"slicer":"gossipsub";throw new m(e,`the key of a ${i} service of this node`,n)}return s}#v(e){
e.catch(t=>{this.#n("could not look for slice-mates - %e",t)})}};function yN(r={}){D("the options",r,["slicer","pubsub","name"]);let{slicer:e="sl\
icer",pubsub:t="pubsub",name:n="default"}=r;for(let[s,i]of Object.entries({slicer:e,
pubsub:t}))if(typeof i!="string")throw new m(s,"the key of a service",i);return gt(
"name",n),s=>new Xs(s,{slicer:e,pubsub:t,name:n})}export{m as InvalidOptionError,Ke as SliceUnreachableError,se as SlicerStoppedError,
Ge as TooManySearchesError,yN as sliceTopics,FT as slicer};
