/* eslint-disable */
// Release b49e890, as bundled by test/release/bundle.ts. Do not edit.
var b=class extends Map{#e;constructor(e){super(),this.#e=e}set(e,t){return this.
delete(e),this.size>=this.#e&&this.delete(this.keys().next().value),super.set(e,
t)}};var m=class extends Error{name="InvalidOptionError";constructor(e,t,n){super(`${e}\
 must be ${t}, but got ${Lo(n)}`)}},$=class extends Error{name="SlicerStoppedErr\
or";constructor(){super("the slicer is not running")}},me=class extends Error{name="\
TooManySearchesError";constructor(e){super(`${e} findPeers calls are already und\
er way`)}};function U(s){return s instanceof Error?s.message:typeof s=="string"?
s:"no reason given"}function Lo(s){return typeof s=="string"?JSON.stringify(s.slice(
0,200)):typeof s=="bigint"?`the bigint ${s}`:typeof s=="function"?"a function":Array.
isArray(s)?`a list of ${s.length}`:typeof s=="object"&&s!==null?"an object":String(
s)}function pe(s,e,t,n){if(Number.isInteger(e)&&e>=t&&e<=n)return e;throw new m(s,`\
a whole number from ${t} to ${n}`,e)}function ie(s,e,t,n){if(typeof e=="number"&&
e>=t&&e<=n)return e;throw new m(s,`a number from ${t} to ${n}`,e)}function yi(s,e){
if(typeof e=="boolean")return e;throw new m(s,"true or false",e)}function ye(s,e){
if(Number.isFinite(e))return e+0;throw new m(s,"a finite number",e)}function Le(s,e){
if(typeof e=="string"&&/^[\w.-]{1,64}$/.test(e))return e;throw new m(s,"1 to 64 \
letters, digits, dots, underscores or hyphens",e)}function _e(s,e,t){if(t.includes(
e))return e;throw new m(s,`one of ${t.map(n=>`'${n}'`).join(", ")}`,e)}function A(s,e,t){
if(typeof e!="object"||e===null)throw new m(s,"an object",e);for(let n of Object.
keys(e))_e(`each key of ${s}`,n,t)}function p(s,e){return s.attribute===e.attribute?s.tie-e.tie:s.attribute<e.attribute?
-1:1}function q(s,e){let t=0,n=s.length;for(;t<n;){let r=t+n>>1;p(s[r],e)<0?t=r+
1:n=r}return t}function B(s){return s=Math.imul(s^s>>>16,2246822507),s=Math.imul(
s^s>>>13,3266489909),(s^s>>>16)>>>0}function k(s){let e=2166136261;for(let t=0;t<
s.length;t++)e=Math.imul(e^s.charCodeAt(t),16777619);return B(e)}var ot=16,yr=128,_o=/^[\w./-]{1,64}$/,be=Object.freeze({});function ge(s){let e=br(
"labels",s).map(([t,n])=>[t,gr(`labels.${t}`,n)]);return Object.freeze(Object.fromEntries(
e))}function bi(s){return Object.fromEntries(br("where",s).map(([e,t])=>[e,(typeof t==
"object"&&t!==null?No:gr)(`where.${e}`,t)]))}function Se(s,e){return Object.entries(
e).every(([t,n])=>{let r=Object.hasOwn(s,t)?s[t]:void 0;return typeof n!="object"?
r===n:typeof r=="number"&&r>=(n.min??-1/0)&&r<=(n.max??1/0)})}function br(s,e){if(!(Object.
prototype.toString.call(e)==="[object Object]"))throw new m(s,"an object such as\
 { gpu: true }",e);let n=Object.entries(e);if(n.length>ot)throw new m(`the numbe\
r of keys in ${s}`,`at most ${ot}`,n.length);let r=n.find(([i])=>!_o.test(i));if(r===
void 0)return n;let o="1 to 64 letters, digits, dots, slashes, underscores or hy\
phens";throw new m(`each key of ${s}`,o,r[0])}function gr(s,e){if(typeof e=="boo\
lean")return e;if(typeof e=="number"&&Number.isFinite(e))return e+0;if(typeof e==
"string"&&e.length<=yr)return e;let t=`true, false, a finite number or a string \
of at most ${yr} characters`;throw new m(s,t,e)}function No(s,e){A(s,e,["min","m\
ax"]);let{min:t=-1/0,max:n=1/0}=e;if(typeof t!="number"||Number.isNaN(t))throw new m(
`${s}.min`,"a number",t);if(typeof n!="number"||!(n>=t))throw new m(`${s}.max`,"\
a number that is not below min",n);return{min:t,max:n}}function Y(s,e){return typeof s=="string"&&s.length<=e&&/^[\x20-\x7e]+$/.test(s)}var Sr=1e4,Ne=100,at=1e-6;function dt(s){let e=Array.isArray(s)?s.length:s;if(typeof e!=
"number"||!Number.isInteger(e)||e<1||e>Sr){let n=`a whole number from 1 to ${Sr}\
, or a list of as many { name, share } or { name, count }`;throw new m("slices",
n,s)}if(typeof s=="number")return Array.from({length:e},(n,r)=>({name:`slice-${r}`,
share:1/e,count:0}));let t=Array.from(s,Do);return $o(t),Uo(t),Bo(t)}function Do(s,e){
let t=`slices[${e}]`,{name:n,share:r,count:o}=s??{},i=n??`slice-${e}`;if(r!==void 0&&
o!==void 0)throw new m(`${t}.count`,"left out where there is a share",o);if(o!==
void 0)return{name:i,share:0,count:pe(`${t}.count`,o,1,Ne)};if(r===void 0&&typeof s==
"object"&&s!==null)return A(t,s,["name","share","count"]),{name:i,share:0,count:0};
if(typeof r=="number"&&r>at&&r<=1)return{name:i,share:r,count:0};throw new m(`${t}\
.share`,`a number above ${at} and at most 1`,r)}function $o(s){let e=new Set;s.forEach(
({name:t},n)=>{let r=`slices[${n}].name`;if(typeof t!="string"||t==="")throw new m(
r,"a string that is not empty",t);if(e.has(t))throw new m(r,"unique among the sl\
ices",t);if(t==="top"&&n<s.length-1)throw new m(r,"another name, as 'top' means \
the highest slice",t);e.add(t)})}function Uo(s){let e=s.findIndex(({count:r})=>r>
0);if(e<0)return;if(e===0)throw new m("slices[0].count","left out, as some slice\
 must take all other nodes",s[0].count);let t=s.findIndex(({count:r},o)=>o>e&&r===
0);if(t>=0)throw new m(`slices[${t}].count`,"given, as counted slices are the hi\
ghest",void 0);let n=s.reduce((r,{count:o})=>r+o,0);if(n>Ne)throw new m("the sum\
 of the counts in slices",`at most ${Ne}`,n)}function Bo(s){let e=s.reduce((o,{share:i})=>o+
i,0),t=Number(e.toFixed(9)),[n,r]=s.filter(({share:o,count:i})=>o===0&&i===0);if(r!==
void 0){let o="a number, as only one slice can take the rest";throw new m(`slice\
s[${s.indexOf(r)}].share`,o,void 0)}if(n!==void 0){if(1-e>at)return s.map(o=>o===
n?{...o,share:1-e}:o);throw new m("the sum of the shares in slices",`below 1, to\
 leave a rest for ${n.name}`,t)}if(Math.abs(e-1)>at)throw new m("the sum of the \
shares in slices","1",t);return s.map(o=>({...o,share:o.share/e}))}var vr=1e-9,ve=class{slices;fingerprint;narrowest;seats;description;#e;#t;constructor(e){
let t=dt(e);this.slices=Object.freeze(Ko(t));let n=this.slices.filter(({count:i})=>i===
void 0),r=this.slices.slice(n.length);this.#e=n.map(({upper:i})=>i+vr),this.#t=r.
toReversed().flatMap(i=>new Array(i.count??0).fill(i)),this.narrowest=Math.min(...n.
map(({lower:i,upper:a})=>a-i)),this.seats=this.#t.length;let o=[...n.map(({upper:i})=>Math.
round(i*1e9)),...r.map(({count:i})=>`#${i}`)];this.fingerprint=k(o.join()),this.
description=typeof e=="number"?e:Wo(t)}equals({fingerprint:e,slices:t}){return e===
this.fingerprint&&this.slices.every(({name:n},r)=>n===t[r]?.name)}seatAt(e){return this.#t[e]}atPlace(e,t){
return this.seatAt(t-1-e)??this.at((e+1)/t)}at(e){return this.slices[this.indexAt(
e)]}indexAt(e){let t=0;for(let n=this.#e.length-1;t<n;){let r=t+n>>1;e<=this.#e[r]?
n=r:t=r+1}return t}margin(e){let{lower:t,upper:n}=this.at(e);return Math.min(t===
0?1/0:e-t,n===1?1/0:Math.abs(n-e))}find(e){let t=this.slices.length-1;if(e==="to\
p")return this.slices[t];let n=this.slices.find(({index:r,name:o})=>e===r||e===o);
if(n!==void 0)return n;throw new m("slice",`an index from 0 to ${t}, a slice's n\
ame or 'top'`,e)}};function De(s,e){return(Math.floor((s+vr)*e)+.5)/e}function Ko(s){
let e=s.findLastIndex(({count:r})=>r===0),t=0,n=0;return s.map(({name:r,share:o,
count:i},a)=>{let d=n;return t+=o,n=a>=e?1:Number(t.toFixed(12)),Object.freeze({
index:a,name:r,lower:d,upper:n,...i>0&&{count:i}})})}function Wo(s){return s.length<=
40&&s.every(({name:t})=>t.length<=40)?s.map(({name:t,share:n,count:r})=>r>0?{name:t,
count:r}:{name:t,share:n}):void 0}function C(s,e){return s[Math.floor(e()*s.length)]}function X(s,e,t){let n=Math.
min(e,s.length);for(let r=0;r<n;r++){let o=r+Math.floor(t()*(s.length-r)),i=s[o];
s[o]=s[r],s[r]=i}return s.slice(0,n)}function I(s){return 1+Math.floor(s()*1073741823)}var $e=["riffle","ranking","mod-jk","jk"],Go=["attribute","slices","algorithm","\
window","period","viewSize","name","admit","bootstrap","rest","smoothing","margi\
n","observer","labels"],wr=1e6,Er=64,kr=864e5;function lt(s,e=[]){A("the options",
s,[...Go,...e]);let{attribute:t,slices:n=10,algorithm:r="riffle",window:o=2e3}=s,
{period:i=1e3,viewSize:a=20,name:d="default",admit:l}=s,c=yi("observer",s.observer??
!1);if(!c&&typeof t!="function"&&!Number.isFinite(t))throw new m("attribute","a \
finite number, or a function that returns one",t);if(o!==1/0&&!(Number.isInteger(
o)&&o>=1&&o<=wr))throw new m("window",`a whole number from 1 to ${wr}, or Infini\
ty`,o);if(l!==void 0&&typeof l!="function")throw new m("admit","a function of a \
peer id",l);return xr({partition:new ve(n),algorithm:_e("algorithm",r,$e),period:ie(
"period",i,1,kr),viewSize:pe("viewSize",a,2,200),name:Le("name",d),rest:yi("rest",
s.rest??!0),smoothing:ie("smoothing",s.smoothing??0,0,365*kr),margin:ie("margin",
s.margin??0,0,.5),observer:c,learnsSlices:c&&s.slices===void 0,labels:s.labels===
void 0?be:ge(s.labels),window:o})}function Si(s,e){return xr({...s,partition:new ve(
e)})}function ct(s){return s.observer===!0?0:s.attribute}function xr(s){let{algorithm:e,
observer:t,partition:n}=s;if(e==="riffle")return s;if(t)throw new m("algorithm",
"'riffle' for an observer, as no other sums up the network",e);if(n.seats>0){let r="\
'riffle' where a slice has a count, as no other can tell exactly who the best ar\
e";throw new m("algorithm",r,e)}return s}function ut(s,e,t){if(s===void 0)return[];
if(!Array.isArray(s)||s.length>Er)throw new m("bootstrap",`a list of at most ${Er}\
 addresses`,s);return Array.from(s,(n,r)=>{let o=t(n);if(o===void 0)throw new m(
`bootstrap[${r}]`,e,n);return o})}var Xo=[];function E(s){return{id:s,addresses:Xo}}function ht(s){return s.channel!=="upd"&&s.reply}import{MaxLengthError as la}from"protons-runtime";import{reader as Vo,writer as zo}from"protons-runtime";var we=1200;function ft({id:s,addresses:e},t,n){let r=Ar(t);return{id:s,addresses:e,
attribute:t,tie:k(s),signature:n,mark:k(`${s}
${r}`),bits:r}}function vi(s,e,t){let{id:n,addresses:r,attribute:o,bits:i=Ar(o)}=t;
return["p2p-slicer claim",s,e,n,i,...r].join(`
`)}function Ar(s){let e=new DataView(new ArrayBuffer(8));return e.setFloat64(0,s),
e.getBigUint64(0).toString(16).padStart(16,"0")}var Ee=class extends Error{name="InvalidFrameError"};function y(s,e){if(!s)throw new Ee(
e)}function P(s){return y(Number.isFinite(s),"an attribute is not finite"),s+0}function mt(s){
let e=s.every(t=>Y(t,320));return y(e,"an address is empty, too long or not prin\
table ASCII"),s.slice()}var wi=Ne+1;function Rr({epoch:s,marks:e,cut:t,claims:n}){return{epoch:s,marks:e&&
Ei(e),cut:t,claims:n.map(qo)}}function Mr({epoch:s,marks:e,cut:t,claims:n}){return{
epoch:s,marks:e&&ki(e,wi),cut:t===void 0?void 0:P(t),claims:n.map(Yo)}}function Ei(s){
let e=zo();for(let t of s)e.fixed32(t);return e.finish()}function ki(s,e){y(s.length%
4===0&&s.length<=4*e,`a list is not of at most ${e} words of 32 bits`);let t=Vo(
s);return Array.from({length:s.length/4},()=>t.fixed32())}function qo({id:s,addresses:e,
attribute:t,signature:n}){return{id:s,addresses:e,attribute:t,signature:n}}function Yo({
id:s,addresses:e,attribute:t,signature:n}){return y(Y(s,128),"an id is empty, to\
o long or not printable ASCII"),y(n.length<=we,`a signature is over ${we} bytes`),
ft({id:s,addresses:mt(e)},P(t),Uint8Array.from(n))}function ke({peer:{id:s,addresses:e,attribute:t,rank:n,reached:r},age:o}){return{
id:s,addresses:e,attribute:t,rank:n,reached:r,age:Math.min(o,65535)}}function yt(s){
return{...ke({peer:s,age:0}),id:""}}function Be(s){return y(Y(s.id,128),"an id i\
s empty, too long or not printable ASCII"),y(s.age<=65535,`an age is over ${65535}`),
{peer:He(s.id,s),age:s.age}}function He(s,{addresses:e,attribute:t,rank:n,reached:r}){
return y(n>=0&&n<=1,"a rank is not from 0 to 1"),{id:s,addresses:mt(e),attribute:P(
t),tie:k(s),rank:n,reached:r}}function Fr(s){let{slice:e,borderline:t,sender:n,entries:r,range:o,ties:i=[],highest:a=!1,
labels:d={}}=s;return{slice:e+1,borderline:t,sender:n&&yt(n),entries:r.map(ke),lower:o?.
lower??0,upper:o?.upper??0,ties:Ei(i),highest:a,labels:Object.entries(d).map(([l,
c])=>Qo(l,c))}}function Or(s,e){let{lower:t,upper:n}=e;return y(t>=0&&t<=n&&n<=1,
"the range is not one of ranks"),{channel:"find",slice:e.slice-1,borderline:e.borderline,
sender:e.sender&&He(s,e.sender),entries:e.entries.map(Be),range:n===0?void 0:{lower:t,
upper:n},ties:e.ties.length===0?void 0:ki(e.ties,32),highest:e.highest||void 0,labels:e.
labels.length===0?void 0:Zo(e.labels)}}function Qo(s,e){return typeof e=="string"?
{key:s,text:e}:typeof e=="number"?{key:s,number:e}:{key:s,flag:e}}function Zo(s){
return ge(Object.fromEntries(s.map(({key:e,text:t,number:n,flag:r})=>[e,t??n??r])))}var Tr=Array.from({length:128},()=>.5),J=class s{attributes=Tr.slice();ties=Tr.slice();static of(e){
let t=new s;return e.forEach(({attribute:n,tie:r},o)=>{t.put(o,n,r)}),t}get cards(){
return this.attributes.map((e,t)=>this.card(t))}put(e,t,n){this.attributes[e]=t,
this.ties[e]=n}insert(e,t,n){let r={attribute:t,tie:n},o=e;for(;o>0&&this.compare(
o-1,r)>0;)this.put(o,this.attributes[o-1],this.ties[o-1]),o--;this.put(o,t,n)}card(e){
return{attribute:this.attributes[e],tie:this.ties[e]}}compare(e,{attribute:t,tie:n}){
return this.attributes[e]===t?this.ties[e]-n:this.attributes[e]<t?-1:1}countBelow(e){
let t=0,n=128;for(;t<n;){let r=t+n>>1;this.compare(r,e)<0?t=r+1:n=r}return t}};var Ai=360;function Ke({keys:s,exact:e,size:t},n){return e&&!s.some(r=>r.tie===n)?
t+1:t}function F(s,e){return s.exact?(s.keys.filter(n=>n.tie!==e.tie&&p(n,e)<0).
length+1)/Ke(s,e.tie):Math.min(1,Jo(s.keys,e)+.5/s.size)}function Cr(s,e){let t={
attribute:e,tie:1/0};if(!s.exact)return F(s,t);let n=q(s.keys,t);return s.keys[n-
1]?.attribute===e?n/s.size:(n+1)/(s.size+1)}function bt(s,e){if(e===0)return s;let t=s.
keys.map(({attribute:n,tie:r})=>({attribute:n+e,tie:r}));return t.every(({attribute:n})=>Number.
isFinite(n))?{...s,keys:t.sort(p)}:s}function Ir({keys:s},e){let t=Math.ceil(e*s.
length-1e-9)-1;return s[Math.max(0,t)].attribute}function Jo(s,e){let t=q(s,e);if(t===
0||t===s.length)return(t===0?.25:t-.25)/s.length;let[n,r,o]=[s[t-1],e,s[t]].map(
({attribute:a})=>a/2),i=r===n||r===o;return(t-.5+(i?.5:(r-n)/(o-n)))/s.length}var jo=11754943508222875e-54,ea=2**127;function Pr(s){if(Math.abs(s)<jo||Math.abs(
s)>ea)return s;let e=34359738369*s;return e-(e-s)}var ta=2**27-2,na={code(s,e){let t=e-s|0;return s+t===e&&t>=0&&t<=ta?t+1:0},after:(s,e)=>s+
e},Ri=class{#e=new Float32Array(1);#t=new Int32Array(this.#e.buffer);code(e,t){let n=this.#n(
t),r=n-this.#n(e);return r>=0&&this.#i(n)===t?r+1:0}after(e,t){return this.#i(this.#n(
e)+t)}#n(e){this.#e[0]=Math.abs(e);let t=this.#t[0]>>6;return e<0?-t:t}#i(e){return this.#t[0]=
Math.min(Math.abs(e)*2**6,2147483647),e<0?-this.#e[0]:this.#e[0]}};function We(s){
return s===!0?new Ri:na}import{reader as Mi,writer as Fi}from"protons-runtime";var Ge=[1,2,3,7];function Oi(s,e){let t=Fi(),n=0;for(let r of ia(s))Ur(t,e.code(n,r.card.attribute),
r),n=r.card.attribute;return t.finish()}function Ti(s,e,t){let n=Mi(s),r=[];for(;r.
length<e;){let o=r.at(-1),{card:i,length:a}=Br(n,t,o?.attribute??0,e-r.length);y(
o===void 0||p(o,i)<0,"the hand is not sorted");for(let d=0;d<a;d++)r.push(i)}return y(
n.pos===n.len,`the hand does not have ${e} cards`),r}function _r(s,e){let t=Fi();
for(let n of s){t.uint32(n.length);for(let r of n)Ur(t,e.code(0,r.attribute),{card:r,
length:1})}return t.finish()}function Nr(s,e){let t=Mi(s),n=Ge.map(r=>{let o=t.uint32();
return y(o<=r,"there are too many samples"),Array.from({length:o},()=>Br(t,e,0,1).
card)});return y(t.pos===t.len,"the samples are malformed"),n}function Dr({draws:s,
masses:e}){let t=Fi();return s.forEach((n,r)=>t.fixed32(n).float(e[r])),t.finish()}
function $r(s){let e=Mi(s),t=[],n=[];for(let r=0;r<16;r++)t.push(e.fixed32()),n.
push(e.float());return y(n.every(r=>r>=0&&r<=1),"a mass is not from 0 to 1"),y(e.
pos===e.len,"there are too many tickets"),{draws:t,masses:n}}function ia(s){let e=[];
for(let t of s){let n=e.at(-1);n!==void 0&&p(n.card,t)===0?n.length++:e.push({card:t,
length:1})}return e}function Ur(s,e,{card:t,length:n}){let r=n>1;s.uint32(2*e+Number(
r)),e===0&&s.double(t.attribute),s.fixed32(t.tie),r&&s.uint32(n-1)}function Br(s,e,t,n){
let r=s.uint32(),o=r>>>1,i=r%2===1,a=o===0?s.double():e.after(t,o-1),d=s.fixed32(),
l=i?1+s.uint32():1;return y(l<=n,"there are too many cards"),{card:{attribute:P(
a),tie:d},length:l}}var Ci=new Uint8Array(0);function Hr(s){let{epoch:e,attribute:t,state:n,floatSteps:r=!1,
restingOn:o=0,growth:i=0,wantsSummary:a=!1}=s,{summary:d,digest:l=0,best:c,slices:u}=s,
h=We(r);return{epoch:e,attribute:t,hand:n?Oi(n.hand.cards,h):Ci,spread:n?.spread??
0,tickets:n?Dr(n.tickets):Ci,samples:n?_r(n.samples,h):Ci,floatSteps:r,restingOn:o,
growth:i,wantsSummary:a,summary:d&&sa(d),digest:l,best:c&&Rr(c),equalSlices:typeof u==
"number"?u:0,slices:typeof u=="object"?u.map(f=>({name:"",share:0,count:0,...f})):
[]}}function Kr(s){return y(Number.isFinite(s.growth),"the growth is not finite"),
{channel:"riffle",epoch:s.epoch,attribute:P(s.attribute),state:ra(s),floatSteps:s.
floatSteps||void 0,restingOn:s.restingOn||void 0,growth:s.growth||void 0,wantsSummary:s.
wantsSummary||void 0,summary:s.summary&&oa(s.summary),digest:s.digest||void 0,best:s.
best&&Mr(s.best),slices:aa(s)}}function ra({hand:s,spread:e,tickets:t,samples:n,
floatSteps:r}){if(s.length===0)return;y(e>=0&&e<=1,"the spread is not from 0 to \
1");let o=We(r),i=Ti(s,128,o);return{hand:J.of(i),spread:e,tickets:$r(t),samples:Nr(
n,o)}}function sa({keys:s,exact:e,size:t}){return{keys:Oi(s,We(!0)),count:s.length,
size:e?0:t}}function oa({keys:s,count:e,size:t}){return y(e>=1&&e<=Ai,`a summary\
 does not have 1 to ${Ai} keys`),{keys:Ti(s,e,We(!0)),exact:t===0,size:t||e}}function aa({
equalSlices:s,slices:e}){if(s===0&&e.length===0)return;let t=s||e.map(({name:n,share:r,
count:o})=>o>0?{name:n,count:o}:{name:n,share:r});return dt(t),t}import{decodeMessage as L,encodeMessage as _,MaxLengthError as M,message as N,streamMessage as D}from"protons-runtime";
import{alloc as xe}from"uint8arrays/alloc";var Xe;(o=>{let s;o.codec=()=>(s==null&&
(s=N((i,a,d={})=>{d.lengthDelimited!==!1&&a.fork(),i.algorithm!=null&&i.algorithm!==
0&&(a.uint32(8),a.uint32(i.algorithm)),i.slices!=null&&i.slices!==0&&(a.uint32(16),
a.uint32(i.slices)),i.partition!=null&&i.partition!==0&&(a.uint32(29),a.fixed32(
i.partition)),i.id!=null&&i.id!==0&&(a.uint32(37),a.fixed32(i.id)),i.reply!=null&&
i.reply!==!1&&(a.uint32(40),a.bool(i.reply)),i.link!=null&&i.link!==0&&(a.uint32(
48),a.uint32(i.link)),i.revision!=null&&i.revision!==0&&(a.uint32(56),a.uint32(i.
revision)),i.shuffle!=null&&(a.uint32(66),gt.codec().encode(i.shuffle,a)),i.riffle!=
null&&(a.uint32(74),St.codec().encode(i.riffle,a)),i.upd!=null&&(a.uint32(82),xt.
codec().encode(i.upd,a)),i.swap!=null&&(a.uint32(90),At.codec().encode(i.swap,a)),
i.find!=null&&(a.uint32(98),Rt.codec().encode(i.find,a)),i.observer!=null&&i.observer!==
!1&&(a.uint32(104),a.bool(i.observer)),d.lengthDelimited!==!1&&a.ldelim()},(i,a,d={})=>{
let l={algorithm:0,slices:0,partition:0,id:0,reply:!1,link:0,revision:0,observer:!1},
c=a==null?i.len:i.pos+a;for(;i.pos<c;){let u=i.uint32();switch(u>>>3){case 1:{l.
algorithm=i.uint32();break}case 2:{l.slices=i.uint32();break}case 3:{l.partition=
i.fixed32();break}case 4:{l.id=i.fixed32();break}case 5:{l.reply=i.bool();break}case 6:{
l.link=i.uint32();break}case 7:{l.revision=i.uint32();break}case 8:{l.shuffle=gt.
codec().decode(i,i.uint32(),{limits:d.limits?.shuffle});break}case 9:{l.riffle=St.
codec().decode(i,i.uint32(),{limits:d.limits?.riffle});break}case 10:{l.upd=xt.codec().
decode(i,i.uint32(),{limits:d.limits?.upd});break}case 11:{l.swap=At.codec().decode(
i,i.uint32(),{limits:d.limits?.swap});break}case 12:{l.find=Rt.codec().decode(i,
i.uint32(),{limits:d.limits?.find});break}case 13:{l.observer=i.bool();break}default:{
i.skipType(u&7);break}}}return l},function*(i,a,d,l={}){let c=a==null?i.len:i.pos+
a;for(;i.pos<c;){let u=i.uint32();switch(u>>>3){case 1:{yield{field:`${d}.algori\
thm`,value:i.uint32()};break}case 2:{yield{field:`${d}.slices`,value:i.uint32()};
break}case 3:{yield{field:`${d}.partition`,value:i.fixed32()};break}case 4:{yield{
field:`${d}.id`,value:i.fixed32()};break}case 5:{yield{field:`${d}.reply`,value:i.
bool()};break}case 6:{yield{field:`${d}.link`,value:i.uint32()};break}case 7:{yield{
field:`${d}.revision`,value:i.uint32()};break}case 8:{yield*gt.codec().stream(i,
i.uint32(),`${d}.shuffle`,{limits:l.limits?.shuffle});break}case 9:{yield*St.codec().
stream(i,i.uint32(),`${d}.riffle`,{limits:l.limits?.riffle});break}case 10:{yield*xt.
codec().stream(i,i.uint32(),`${d}.upd`,{limits:l.limits?.upd});break}case 11:{yield*At.
codec().stream(i,i.uint32(),`${d}.swap`,{limits:l.limits?.swap});break}case 12:{
yield*Rt.codec().stream(i,i.uint32(),`${d}.find`,{limits:l.limits?.find});break}case 13:{
yield{field:`${d}.observer`,value:i.bool()};break}default:{i.skipType(u&7);break}}}})),
s);function t(i){return _(i,o.codec())}o.encode=t;function n(i,a){return L(i,o.codec(),
a)}o.decode=n;function r(i,a){return D(i,o.codec(),a)}o.stream=r})(Xe||={});var R;
(o=>{let s;o.codec=()=>(s==null&&(s=N((i,a,d={})=>{if(d.lengthDelimited!==!1&&a.
fork(),i.id!=null&&i.id!==""&&(a.uint32(10),a.string(i.id)),i.addresses!=null&&i.
addresses.length>0)for(let l of i.addresses)a.uint32(18),a.string(l);i.attribute!=
null&&i.attribute!==0&&(a.uint32(25),a.double(i.attribute)),i.rank!=null&&i.rank!==
0&&(a.uint32(33),a.double(i.rank)),i.reached!=null&&i.reached!==!1&&(a.uint32(40),
a.bool(i.reached)),i.age!=null&&i.age!==0&&(a.uint32(48),a.uint32(i.age)),d.lengthDelimited!==
!1&&a.ldelim()},(i,a,d={})=>{let l={id:"",addresses:[],attribute:0,rank:0,reached:!1,
age:0},c=a==null?i.len:i.pos+a;for(;i.pos<c;){let u=i.uint32();switch(u>>>3){case 1:{
l.id=i.string();break}case 2:{if(d.limits?.addresses!=null&&l.addresses.length===
d.limits.addresses)throw new M('Decode error - repeated field "addresses" had to\
o many elements');l.addresses.push(i.string());break}case 3:{l.attribute=i.double();
break}case 4:{l.rank=i.double();break}case 5:{l.reached=i.bool();break}case 6:{l.
age=i.uint32();break}default:{i.skipType(u&7);break}}}return l},function*(i,a,d,l={}){
let c={addresses:0},u=a==null?i.len:i.pos+a;for(;i.pos<u;){let h=i.uint32();switch(h>>>
3){case 1:{yield{field:`${d}.id`,value:i.string()};break}case 2:{if(l.limits?.addresses!=
null&&c.addresses===l.limits.addresses)throw new M('Streaming decode error - rep\
eated field "addresses" had too many elements');yield{field:`${d}.addresses[]`,index:c.
addresses,value:i.string()},c.addresses++;break}case 3:{yield{field:`${d}.attrib\
ute`,value:i.double()};break}case 4:{yield{field:`${d}.rank`,value:i.double()};break}case 5:{
yield{field:`${d}.reached`,value:i.bool()};break}case 6:{yield{field:`${d}.age`,
value:i.uint32()};break}default:{i.skipType(h&7);break}}}})),s);function t(i){return _(
i,o.codec())}o.encode=t;function n(i,a){return L(i,o.codec(),a)}o.decode=n;function r(i,a){
return D(i,o.codec(),a)}o.stream=r})(R||={});var gt;(o=>{let s;o.codec=()=>(s==null&&
(s=N((i,a,d={})=>{if(d.lengthDelimited!==!1&&a.fork(),i.sender!=null&&(a.uint32(
10),R.codec().encode(i.sender,a)),i.entries!=null&&i.entries.length>0)for(let l of i.
entries)a.uint32(18),R.codec().encode(l,a);if(i.fellows!=null&&i.fellows.length>
0)for(let l of i.fellows)a.uint32(26),R.codec().encode(l,a);i.needy!=null&&i.needy!==
!1&&(a.uint32(32),a.bool(i.needy)),d.lengthDelimited!==!1&&a.ldelim()},(i,a,d={})=>{
let l={entries:[],fellows:[],needy:!1},c=a==null?i.len:i.pos+a;for(;i.pos<c;){let u=i.
uint32();switch(u>>>3){case 1:{l.sender=R.codec().decode(i,i.uint32(),{limits:d.
limits?.sender});break}case 2:{if(d.limits?.entries!=null&&l.entries.length===d.
limits.entries)throw new M('Decode error - repeated field "entries" had too many\
 elements');l.entries.push(R.codec().decode(i,i.uint32(),{limits:d.limits?.entries$}));
break}case 3:{if(d.limits?.fellows!=null&&l.fellows.length===d.limits.fellows)throw new M(
'Decode error - repeated field "fellows" had too many elements');l.fellows.push(
R.codec().decode(i,i.uint32(),{limits:d.limits?.fellows$}));break}case 4:{l.needy=
i.bool();break}default:{i.skipType(u&7);break}}}return l},function*(i,a,d,l={}){
let c={entries:0,fellows:0},u=a==null?i.len:i.pos+a;for(;i.pos<u;){let h=i.uint32();
switch(h>>>3){case 1:{yield*R.codec().stream(i,i.uint32(),`${d}.sender`,{limits:l.
limits?.sender});break}case 2:{if(l.limits?.entries!=null&&c.entries===l.limits.
entries)throw new M('Streaming decode error - repeated field "entries" had too m\
any elements');for(let f of R.codec().stream(i,i.uint32(),`${d}.entries[]`,{limits:l.
limits?.entries$}))yield{...f,index:c.entries};c.entries++;break}case 3:{if(l.limits?.
fellows!=null&&c.fellows===l.limits.fellows)throw new M('Streaming decode error \
- repeated field "fellows" had too many elements');for(let f of R.codec().stream(
i,i.uint32(),`${d}.fellows[]`,{limits:l.limits?.fellows$}))yield{...f,index:c.fellows};
c.fellows++;break}case 4:{yield{field:`${d}.needy`,value:i.bool()};break}default:{
i.skipType(h&7);break}}}})),s);function t(i){return _(i,o.codec())}o.encode=t;function n(i,a){
return L(i,o.codec(),a)}o.decode=n;function r(i,a){return D(i,o.codec(),a)}o.stream=
r})(gt||={});var St;(o=>{let s;o.codec=()=>(s==null&&(s=N((i,a,d={})=>{if(d.lengthDelimited!==
!1&&a.fork(),i.epoch!=null&&i.epoch!==0&&(a.uint32(8),a.uint32(i.epoch)),i.attribute!=
null&&i.attribute!==0&&(a.uint32(17),a.double(i.attribute)),i.hand!=null&&i.hand.
byteLength>0&&(a.uint32(26),a.bytes(i.hand)),i.spread!=null&&i.spread!==0&&(a.uint32(
37),a.float(i.spread)),i.tickets!=null&&i.tickets.byteLength>0&&(a.uint32(42),a.
bytes(i.tickets)),i.samples!=null&&i.samples.byteLength>0&&(a.uint32(50),a.bytes(
i.samples)),i.floatSteps!=null&&i.floatSteps!==!1&&(a.uint32(56),a.bool(i.floatSteps)),
i.restingOn!=null&&i.restingOn!==0&&(a.uint32(69),a.fixed32(i.restingOn)),i.growth!=
null&&i.growth!==0&&(a.uint32(73),a.double(i.growth)),i.wantsSummary!=null&&i.wantsSummary!==
!1&&(a.uint32(80),a.bool(i.wantsSummary)),i.summary!=null&&(a.uint32(90),vt.codec().
encode(i.summary,a)),i.digest!=null&&i.digest!==0&&(a.uint32(101),a.fixed32(i.digest)),
i.best!=null&&(a.uint32(106),wt.codec().encode(i.best,a)),i.equalSlices!=null&&i.
equalSlices!==0&&(a.uint32(112),a.uint32(i.equalSlices)),i.slices!=null&&i.slices.
length>0)for(let l of i.slices)a.uint32(122),kt.codec().encode(l,a);d.lengthDelimited!==
!1&&a.ldelim()},(i,a,d={})=>{let l={epoch:0,attribute:0,hand:xe(0),spread:0,tickets:xe(
0),samples:xe(0),floatSteps:!1,restingOn:0,growth:0,wantsSummary:!1,digest:0,equalSlices:0,
slices:[]},c=a==null?i.len:i.pos+a;for(;i.pos<c;){let u=i.uint32();switch(u>>>3){case 1:{
l.epoch=i.uint32();break}case 2:{l.attribute=i.double();break}case 3:{l.hand=i.bytes();
break}case 4:{l.spread=i.float();break}case 5:{l.tickets=i.bytes();break}case 6:{
l.samples=i.bytes();break}case 7:{l.floatSteps=i.bool();break}case 8:{l.restingOn=
i.fixed32();break}case 9:{l.growth=i.double();break}case 10:{l.wantsSummary=i.bool();
break}case 11:{l.summary=vt.codec().decode(i,i.uint32(),{limits:d.limits?.summary});
break}case 12:{l.digest=i.fixed32();break}case 13:{l.best=wt.codec().decode(i,i.
uint32(),{limits:d.limits?.best});break}case 14:{l.equalSlices=i.uint32();break}case 15:{
if(d.limits?.slices!=null&&l.slices.length===d.limits.slices)throw new M('Decode\
 error - repeated field "slices" had too many elements');l.slices.push(kt.codec().
decode(i,i.uint32(),{limits:d.limits?.slices$}));break}default:{i.skipType(u&7);
break}}}return l},function*(i,a,d,l={}){let c={slices:0},u=a==null?i.len:i.pos+a;
for(;i.pos<u;){let h=i.uint32();switch(h>>>3){case 1:{yield{field:`${d}.epoch`,value:i.
uint32()};break}case 2:{yield{field:`${d}.attribute`,value:i.double()};break}case 3:{
yield{field:`${d}.hand`,value:i.bytes()};break}case 4:{yield{field:`${d}.spread`,
value:i.float()};break}case 5:{yield{field:`${d}.tickets`,value:i.bytes()};break}case 6:{
yield{field:`${d}.samples`,value:i.bytes()};break}case 7:{yield{field:`${d}.floa\
tSteps`,value:i.bool()};break}case 8:{yield{field:`${d}.restingOn`,value:i.fixed32()};
break}case 9:{yield{field:`${d}.growth`,value:i.double()};break}case 10:{yield{field:`${d}\
.wantsSummary`,value:i.bool()};break}case 11:{yield*vt.codec().stream(i,i.uint32(),
`${d}.summary`,{limits:l.limits?.summary});break}case 12:{yield{field:`${d}.dige\
st`,value:i.fixed32()};break}case 13:{yield*wt.codec().stream(i,i.uint32(),`${d}\
.best`,{limits:l.limits?.best});break}case 14:{yield{field:`${d}.equalSlices`,value:i.
uint32()};break}case 15:{if(l.limits?.slices!=null&&c.slices===l.limits.slices)throw new M(
'Streaming decode error - repeated field "slices" had too many elements');for(let f of kt.
codec().stream(i,i.uint32(),`${d}.slices[]`,{limits:l.limits?.slices$}))yield{...f,
index:c.slices};c.slices++;break}default:{i.skipType(h&7);break}}}})),s);function t(i){
return _(i,o.codec())}o.encode=t;function n(i,a){return L(i,o.codec(),a)}o.decode=
n;function r(i,a){return D(i,o.codec(),a)}o.stream=r})(St||={});var vt;(o=>{let s;
o.codec=()=>(s==null&&(s=N((i,a,d={})=>{d.lengthDelimited!==!1&&a.fork(),i.keys!=
null&&i.keys.byteLength>0&&(a.uint32(10),a.bytes(i.keys)),i.count!=null&&i.count!==
0&&(a.uint32(16),a.uint32(i.count)),i.size!=null&&i.size!==0&&(a.uint32(24),a.uint32(
i.size)),d.lengthDelimited!==!1&&a.ldelim()},(i,a,d={})=>{let l={keys:xe(0),count:0,
size:0},c=a==null?i.len:i.pos+a;for(;i.pos<c;){let u=i.uint32();switch(u>>>3){case 1:{
l.keys=i.bytes();break}case 2:{l.count=i.uint32();break}case 3:{l.size=i.uint32();
break}default:{i.skipType(u&7);break}}}return l},function*(i,a,d,l={}){let c=a==
null?i.len:i.pos+a;for(;i.pos<c;){let u=i.uint32();switch(u>>>3){case 1:{yield{field:`${d}\
.keys`,value:i.bytes()};break}case 2:{yield{field:`${d}.count`,value:i.uint32()};
break}case 3:{yield{field:`${d}.size`,value:i.uint32()};break}default:{i.skipType(
u&7);break}}}})),s);function t(i){return _(i,o.codec())}o.encode=t;function n(i,a){
return L(i,o.codec(),a)}o.decode=n;function r(i,a){return D(i,o.codec(),a)}o.stream=
r})(vt||={});var wt;(o=>{let s;o.codec=()=>(s==null&&(s=N((i,a,d={})=>{if(d.lengthDelimited!==
!1&&a.fork(),i.epoch!=null&&i.epoch!==0&&(a.uint32(8),a.uint32(i.epoch)),i.marks!=
null&&(a.uint32(18),a.bytes(i.marks)),i.cut!=null&&(a.uint32(25),a.double(i.cut)),
i.claims!=null&&i.claims.length>0)for(let l of i.claims)a.uint32(34),Et.codec().
encode(l,a);d.lengthDelimited!==!1&&a.ldelim()},(i,a,d={})=>{let l={epoch:0,claims:[]},
c=a==null?i.len:i.pos+a;for(;i.pos<c;){let u=i.uint32();switch(u>>>3){case 1:{l.
epoch=i.uint32();break}case 2:{l.marks=i.bytes();break}case 3:{l.cut=i.double();
break}case 4:{if(d.limits?.claims!=null&&l.claims.length===d.limits.claims)throw new M(
'Decode error - repeated field "claims" had too many elements');l.claims.push(Et.
codec().decode(i,i.uint32(),{limits:d.limits?.claims$}));break}default:{i.skipType(
u&7);break}}}return l},function*(i,a,d,l={}){let c={claims:0},u=a==null?i.len:i.
pos+a;for(;i.pos<u;){let h=i.uint32();switch(h>>>3){case 1:{yield{field:`${d}.ep\
och`,value:i.uint32()};break}case 2:{yield{field:`${d}.marks`,value:i.bytes()};break}case 3:{
yield{field:`${d}.cut`,value:i.double()};break}case 4:{if(l.limits?.claims!=null&&
c.claims===l.limits.claims)throw new M('Streaming decode error - repeated field \
"claims" had too many elements');for(let f of Et.codec().stream(i,i.uint32(),`${d}\
.claims[]`,{limits:l.limits?.claims$}))yield{...f,index:c.claims};c.claims++;break}default:{
i.skipType(h&7);break}}}})),s);function t(i){return _(i,o.codec())}o.encode=t;function n(i,a){
return L(i,o.codec(),a)}o.decode=n;function r(i,a){return D(i,o.codec(),a)}o.stream=
r})(wt||={});var Et;(o=>{let s;o.codec=()=>(s==null&&(s=N((i,a,d={})=>{if(d.lengthDelimited!==
!1&&a.fork(),i.id!=null&&i.id!==""&&(a.uint32(10),a.string(i.id)),i.addresses!=null&&
i.addresses.length>0)for(let l of i.addresses)a.uint32(18),a.string(l);i.attribute!=
null&&i.attribute!==0&&(a.uint32(25),a.double(i.attribute)),i.signature!=null&&i.
signature.byteLength>0&&(a.uint32(34),a.bytes(i.signature)),d.lengthDelimited!==
!1&&a.ldelim()},(i,a,d={})=>{let l={id:"",addresses:[],attribute:0,signature:xe(
0)},c=a==null?i.len:i.pos+a;for(;i.pos<c;){let u=i.uint32();switch(u>>>3){case 1:{
l.id=i.string();break}case 2:{if(d.limits?.addresses!=null&&l.addresses.length===
d.limits.addresses)throw new M('Decode error - repeated field "addresses" had to\
o many elements');l.addresses.push(i.string());break}case 3:{l.attribute=i.double();
break}case 4:{l.signature=i.bytes();break}default:{i.skipType(u&7);break}}}return l},
function*(i,a,d,l={}){let c={addresses:0},u=a==null?i.len:i.pos+a;for(;i.pos<u;){
let h=i.uint32();switch(h>>>3){case 1:{yield{field:`${d}.id`,value:i.string()};break}case 2:{
if(l.limits?.addresses!=null&&c.addresses===l.limits.addresses)throw new M('Stre\
aming decode error - repeated field "addresses" had too many elements');yield{field:`${d}\
.addresses[]`,index:c.addresses,value:i.string()},c.addresses++;break}case 3:{yield{
field:`${d}.attribute`,value:i.double()};break}case 4:{yield{field:`${d}.signatu\
re`,value:i.bytes()};break}default:{i.skipType(h&7);break}}}})),s);function t(i){
return _(i,o.codec())}o.encode=t;function n(i,a){return L(i,o.codec(),a)}o.decode=
n;function r(i,a){return D(i,o.codec(),a)}o.stream=r})(Et||={});var kt;(o=>{let s;
o.codec=()=>(s==null&&(s=N((i,a,d={})=>{d.lengthDelimited!==!1&&a.fork(),i.name!=
null&&i.name!==""&&(a.uint32(10),a.string(i.name)),i.share!=null&&i.share!==0&&(a.
uint32(17),a.double(i.share)),i.count!=null&&i.count!==0&&(a.uint32(24),a.uint32(
i.count)),d.lengthDelimited!==!1&&a.ldelim()},(i,a,d={})=>{let l={name:"",share:0,
count:0},c=a==null?i.len:i.pos+a;for(;i.pos<c;){let u=i.uint32();switch(u>>>3){case 1:{
l.name=i.string();break}case 2:{l.share=i.double();break}case 3:{l.count=i.uint32();
break}default:{i.skipType(u&7);break}}}return l},function*(i,a,d,l={}){let c=a==
null?i.len:i.pos+a;for(;i.pos<c;){let u=i.uint32();switch(u>>>3){case 1:{yield{field:`${d}\
.name`,value:i.string()};break}case 2:{yield{field:`${d}.share`,value:i.double()};
break}case 3:{yield{field:`${d}.count`,value:i.uint32()};break}default:{i.skipType(
u&7);break}}}})),s);function t(i){return _(i,o.codec())}o.encode=t;function n(i,a){
return L(i,o.codec(),a)}o.decode=n;function r(i,a){return D(i,o.codec(),a)}o.stream=
r})(kt||={});var xt;(o=>{let s;o.codec=()=>(s==null&&(s=N((i,a,d={})=>{d.lengthDelimited!==
!1&&a.fork(),i.attribute!=null&&i.attribute!==0&&(a.uint32(9),a.double(i.attribute)),
d.lengthDelimited!==!1&&a.ldelim()},(i,a,d={})=>{let l={attribute:0},c=a==null?i.
len:i.pos+a;for(;i.pos<c;){let u=i.uint32();u>>>3===1?l.attribute=i.double():i.skipType(
u&7)}return l},function*(i,a,d,l={}){let c=a==null?i.len:i.pos+a;for(;i.pos<c;){
let u=i.uint32();u>>>3===1?yield{field:`${d}.attribute`,value:i.double()}:i.skipType(
u&7)}})),s);function t(i){return _(i,o.codec())}o.encode=t;function n(i,a){return L(
i,o.codec(),a)}o.decode=n;function r(i,a){return D(i,o.codec(),a)}o.stream=r})(xt||=
{});var At;(o=>{let s;o.codec=()=>(s==null&&(s=N((i,a,d={})=>{d.lengthDelimited!==
!1&&a.fork(),i.attribute!=null&&i.attribute!==0&&(a.uint32(9),a.double(i.attribute)),
i.value!=null&&i.value!==0&&(a.uint32(17),a.double(i.value)),i.outcome!=null&&i.
outcome!==0&&(a.uint32(24),a.uint32(i.outcome)),d.lengthDelimited!==!1&&a.ldelim()},
(i,a,d={})=>{let l={attribute:0,value:0,outcome:0},c=a==null?i.len:i.pos+a;for(;i.
pos<c;){let u=i.uint32();switch(u>>>3){case 1:{l.attribute=i.double();break}case 2:{
l.value=i.double();break}case 3:{l.outcome=i.uint32();break}default:{i.skipType(
u&7);break}}}return l},function*(i,a,d,l={}){let c=a==null?i.len:i.pos+a;for(;i.
pos<c;){let u=i.uint32();switch(u>>>3){case 1:{yield{field:`${d}.attribute`,value:i.
double()};break}case 2:{yield{field:`${d}.value`,value:i.double()};break}case 3:{
yield{field:`${d}.outcome`,value:i.uint32()};break}default:{i.skipType(u&7);break}}}})),
s);function t(i){return _(i,o.codec())}o.encode=t;function n(i,a){return L(i,o.codec(),
a)}o.decode=n;function r(i,a){return D(i,o.codec(),a)}o.stream=r})(At||={});var Rt;
(o=>{let s;o.codec=()=>(s==null&&(s=N((i,a,d={})=>{if(d.lengthDelimited!==!1&&a.
fork(),i.slice!=null&&i.slice!==0&&(a.uint32(8),a.uint32(i.slice)),i.sender!=null&&
(a.uint32(18),R.codec().encode(i.sender,a)),i.entries!=null&&i.entries.length>0)
for(let l of i.entries)a.uint32(26),R.codec().encode(l,a);if(i.borderline!=null&&
i.borderline!==!1&&(a.uint32(32),a.bool(i.borderline)),i.lower!=null&&i.lower!==
0&&(a.uint32(41),a.double(i.lower)),i.upper!=null&&i.upper!==0&&(a.uint32(49),a.
double(i.upper)),i.ties!=null&&i.ties.byteLength>0&&(a.uint32(58),a.bytes(i.ties)),
i.highest!=null&&i.highest!==!1&&(a.uint32(64),a.bool(i.highest)),i.labels!=null&&
i.labels.length>0)for(let l of i.labels)a.uint32(74),Mt.codec().encode(l,a);d.lengthDelimited!==
!1&&a.ldelim()},(i,a,d={})=>{let l={slice:0,entries:[],borderline:!1,lower:0,upper:0,
ties:xe(0),highest:!1,labels:[]},c=a==null?i.len:i.pos+a;for(;i.pos<c;){let u=i.
uint32();switch(u>>>3){case 1:{l.slice=i.uint32();break}case 2:{l.sender=R.codec().
decode(i,i.uint32(),{limits:d.limits?.sender});break}case 3:{if(d.limits?.entries!=
null&&l.entries.length===d.limits.entries)throw new M('Decode error - repeated f\
ield "entries" had too many elements');l.entries.push(R.codec().decode(i,i.uint32(),
{limits:d.limits?.entries$}));break}case 4:{l.borderline=i.bool();break}case 5:{
l.lower=i.double();break}case 6:{l.upper=i.double();break}case 7:{l.ties=i.bytes();
break}case 8:{l.highest=i.bool();break}case 9:{if(d.limits?.labels!=null&&l.labels.
length===d.limits.labels)throw new M('Decode error - repeated field "labels" had\
 too many elements');l.labels.push(Mt.codec().decode(i,i.uint32(),{limits:d.limits?.
labels$}));break}default:{i.skipType(u&7);break}}}return l},function*(i,a,d,l={}){
let c={entries:0,labels:0},u=a==null?i.len:i.pos+a;for(;i.pos<u;){let h=i.uint32();
switch(h>>>3){case 1:{yield{field:`${d}.slice`,value:i.uint32()};break}case 2:{yield*R.
codec().stream(i,i.uint32(),`${d}.sender`,{limits:l.limits?.sender});break}case 3:{
if(l.limits?.entries!=null&&c.entries===l.limits.entries)throw new M('Streaming \
decode error - repeated field "entries" had too many elements');for(let f of R.codec().
stream(i,i.uint32(),`${d}.entries[]`,{limits:l.limits?.entries$}))yield{...f,index:c.
entries};c.entries++;break}case 4:{yield{field:`${d}.borderline`,value:i.bool()};
break}case 5:{yield{field:`${d}.lower`,value:i.double()};break}case 6:{yield{field:`${d}\
.upper`,value:i.double()};break}case 7:{yield{field:`${d}.ties`,value:i.bytes()};
break}case 8:{yield{field:`${d}.highest`,value:i.bool()};break}case 9:{if(l.limits?.
labels!=null&&c.labels===l.limits.labels)throw new M('Streaming decode error - r\
epeated field "labels" had too many elements');for(let f of Mt.codec().stream(i,
i.uint32(),`${d}.labels[]`,{limits:l.limits?.labels$}))yield{...f,index:c.labels};
c.labels++;break}default:{i.skipType(h&7);break}}}})),s);function t(i){return _(
i,o.codec())}o.encode=t;function n(i,a){return L(i,o.codec(),a)}o.decode=n;function r(i,a){
return D(i,o.codec(),a)}o.stream=r})(Rt||={});var Mt;(o=>{let s;o.codec=()=>(s==
null&&(s=N((i,a,d={})=>{d.lengthDelimited!==!1&&a.fork(),i.key!=null&&i.key!==""&&
(a.uint32(10),a.string(i.key)),i.text!=null&&(a.uint32(18),a.string(i.text)),i.number!=
null&&(a.uint32(25),a.double(i.number)),i.flag!=null&&(a.uint32(32),a.bool(i.flag)),
d.lengthDelimited!==!1&&a.ldelim()},(i,a,d={})=>{let l={key:""},c=a==null?i.len:
i.pos+a;for(;i.pos<c;){let u=i.uint32();switch(u>>>3){case 1:{l.key=i.string();break}case 2:{
l.text=i.string();break}case 3:{l.number=i.double();break}case 4:{l.flag=i.bool();
break}default:{i.skipType(u&7);break}}}return l},function*(i,a,d,l={}){let c=a==
null?i.len:i.pos+a;for(;i.pos<c;){let u=i.uint32();switch(u>>>3){case 1:{yield{field:`${d}\
.key`,value:i.string()};break}case 2:{yield{field:`${d}.text`,value:i.string()};
break}case 3:{yield{field:`${d}.number`,value:i.double()};break}case 4:{yield{field:`${d}\
.flag`,value:i.bool()};break}default:{i.skipType(u&7);break}}}})),s);function t(i){
return _(i,o.codec())}o.encode=t;function n(i,a){return L(i,o.codec(),a)}o.decode=
n;function r(i,a){return D(i,o.codec(),a)}o.stream=r})(Mt||={});var ca=["shuffle","riffle","upd","swap","find"],Ft={addresses:4},Gr={sender:Ft,entries:16,
entries$:Ft},ua={shuffle:{...Gr,fellows:1,fellows$:Ft},riffle:{best:{claims:wi,claims$:Ft},
slices:40},find:{...Gr,labels:ot}};function Xr(s,e,t){y(t.length<=32768,`the fra\
me is over ${32768} bytes`);try{let n=Xe.decode(t,{limits:ua}),{algorithm:r,slices:o,
partition:i}=n;y(r>0&&o>0,"the frame has no setup");let a=ca.some(d=>d!==e&&n[d]!==
void 0);return y(!a,`the frame is not one of the ${e} channel`),y(n.link<=2,"unk\
nown link role"),{setup:{algorithm:r,slices:o,partition:i},message:ha(s,n)}}catch(n){
if(n instanceof Ee)throw n;let r=n instanceof la?"a list has too many items":"th\
e frame is malformed";throw new Ee(`${r}: ${String(n)}`,{cause:n})}}function ha(s,e){
let{id:t,reply:n,shuffle:r,riffle:o,upd:i,swap:a,find:d}=e,l={revision:e.revision||
void 0,observer:e.observer||void 0},c=e.link;return r!==void 0?{...l,id:t,reply:n,
link:c,...fa(s,r)}:o!==void 0?(y(n||e.revision>0||o.hand.length>0,"the request h\
as no hand"),{...l,id:t,reply:n,link:c,...Kr(o)}):i!==void 0?{...l,channel:"upd",
attribute:P(i.attribute)}:a!==void 0?{...l,id:t,reply:n,...ma(a)}:d&&{...l,id:t,
reply:n,...Or(s,d)}}function fa(s,e){return y(e.sender!==void 0,"the shuffle has\
 no sender"),{channel:"shuffle",sender:He(s,e.sender),entries:e.entries.map(Be),
fellows:e.fellows.map(Be),needy:e.needy||void 0}}function ma({attribute:s,value:e,
outcome:t}){return y(e>0&&e<=1,"the random value is not in (0, 1]"),y(t<=2,"unkn\
own outcome"),{channel:"swap",attribute:P(s),value:e,outcome:t}}function Vr({algorithm:s,slices:e,partition:t},n){let r={revision:n?.revision,observer:n?.
observer};return Xe.encode({algorithm:s,slices:e,partition:t,...r,...n&&pa(n)})}
function pa(s){if(s.channel==="upd")return{upd:s};let{id:e,reply:t}=s;switch(s.channel){case"\
shuffle":return{id:e,reply:t,link:s.link,shuffle:ya(s)};case"riffle":return{id:e,
reply:t,link:s.link,riffle:Hr(s)};case"swap":return{id:e,reply:t,swap:s};case"fi\
nd":return{id:e,reply:t,find:Fr(s)}}}function ya({sender:s,entries:e,fellows:t,needy:n=!1}){
return{sender:yt(s),entries:e.map(ke),fellows:t.map(ke),needy:n}}function ze({algorithm:s,partition:e}){let{slices:t,fingerprint:n}=e;return{algorithm:$e.
indexOf(s)+1,slices:t.length,partition:n}}function Ii(s,e){if(e.algorithm!==s.algorithm){
let t=({algorithm:n})=>$e[n-1]??"unknown";return`its algorithm is ${t(e)} and ou\
rs is ${t(s)}`}if(e.slices!==s.slices)return`its partition has ${e.slices} slice\
s and ours has ${s.slices}`;if(e.partition!==s.partition)return`its partition ha\
s other shares for the ${s.slices} slices`}var ba={shuffle:4,riffle:8,upd:4,swap:6,find:64},ga=256,Sa=1024,va=2,Tt=class{#e=new Map;#t;#n=-1/0;constructor(e){
this.#t=e}spend(e,t){performance.now()-this.#n>va*this.#t&&this.renew();let n=this.#e.
get(e);if(n===void 0){if(this.#e.size>=Sa)return"over";this.#e.set(e,n={})}let r=n[t]=
(n[t]??0)+1;return r<=ba[t]?"within":r<=ga?"over":"flood"}renew(){this.#e.clear(),
this.#n=performance.now()}};import{TypedEventEmitter as Ea}from"main-event";var wa=256;function zr(s,e){A("the options",s,["slice","count","where","order","\
signal"]);let t=_e("order",s.order??"random",["random","best"]),n=s.where===void 0?
void 0:bi(s.where),o=s.slice===void 0&&(t==="best"||n!==void 0)?void 0:e.find(s.
slice);return{partition:e,slice:o,count:pe("count",s.count,0,wa),where:n,order:t}}var Ct=class{#e;#t;#n=new Set;#i=new WeakMap;#r;constructor(e,t){this.#e=e,this.#t=
t}subscribe(e){if(typeof e!="function")throw new m("listener","a function",e);let t={
listener:e,told:void 0};return this.#n.add(t),queueMicrotask(()=>{this.#s(t)}),()=>{
this.#n.delete(t)}}announce(e){let t={...e,previous:this.#r?.slice};this.#r=t;for(let n of this.#n)
this.#s(n);return t.slice===t.previous?void 0:t}guard(e,t){let n=o=>typeof e=="f\
unction"?e.call(t,o):e.handleEvent(o),r=this.#i.get(e)??(o=>{this.#t()&&this.#o(
o.type,()=>n(o))});return this.#i.set(e,r),r}#s(e){let t=this.#r;if(t===void 0||
e.told===t.slice||!this.#t()||!this.#n.has(e))return;let n={...t,previous:e.told};
e.told=t.slice,this.#o("slice:change",()=>e.listener(n))}#o(e,t){let n=r=>{let o=`\
a '${e}' listener failed: ${U(r)}`;e==="warning"?this.#e.log({code:"listener-fai\
led",message:o,cause:r}):this.#e.report({code:"listener-failed",message:o,cause:r})};
try{Promise.resolve(t()).catch(n)}catch(r){n(r)}}};var It=class{#e=new Set;for(e,t){return t?.throwIfAborted(),new Promise((n,r)=>{
let o=t&&AbortSignal.any([t]),i=()=>{d.fail(o?.reason)},a=()=>{this.#e.delete(d),
o?.removeEventListener("abort",i)},d={poll:()=>{let l=e();l!==void 0&&(a(),n(l))},
fail:l=>{a(),r(l)}};o?.addEventListener("abort",i),this.#e.add(d),d.poll()})}poll(){
for(let e of this.#e)e.poll()}fail(e){for(let t of this.#e)t.fail(e())}};var Pt=class extends Ea{machine;#e;#t;#n=new It;constructor(e){super(),this.machine=
e.machine,this.#e=e,this.#t=new Ct(e.warnings,()=>e.running),e.warnings.deliverBy(
t=>{let n=e.running&&this.listenerCount("warning")>0;return n&&this.safeDispatchEvent(
"warning",{detail:t}),n})}get slice(){return this.machine.slice}get slices(){return this.
machine.settings.partition.slices}get rank(){return this.machine.rank}get confidence(){
let{running:e,suspended:t=!1}=this.#e;return e&&!t?this.machine.confidence:0}get attribute(){
return this.machine.key.attribute}get labels(){return this.machine.labels}get networkSize(){
return this.machine.size}get fallback(){return this.machine.algorithm.fallback??
!1}get stats(){let{ticks:e,counters:t,resting:n,membership:{view:r,links:o}}=this.
machine,i={view:r.entries.length,links:o?.all.length??0};return{rounds:e,...t,...this.#e.
traffic,...i,resting:n}}onSliceChange(e){return this.#t.subscribe(e)}addEventListener(e,t,n){
t!=null&&(super.addEventListener(e,this.#t.guard(t,this),n),this.#e.warnings.flush())}removeEventListener(e,t,n){
t!=null&&super.removeEventListener(e,this.#t.guard(t,this),n)}setAttribute(e){this.
machine.setAttribute(e)}setLabels(e){this.machine.labels=ge(e)}setSlices(e){this.
machine.setSlices(e),queueMicrotask(()=>{this.publish()})}rankOf(e){let t=ye("va\
lue",e),n=this.machine.algorithm.summary?.();return n&&Cr(n,t)}quantile(e){ie("p",
e,0,1);let t=this.machine.algorithm.summary?.();return t&&Ir(t,e)}async whenReady(e={}){
A("the options",e,["signal"]),await this.#n.for(()=>this.#e.running&&this.machine.
ready||void 0,e.signal)}async whenSettled(e={}){if(A("the options",e,["confidenc\
e","signal"]),this.machine.settings.observer)throw new m("observer","false for w\
henSettled. An observer has no slice: use whenReady",!0);let t=ie("confidence",e.
confidence??.95,0,1),n=()=>this.#e.running&&(this.confidence>=t||this.machine.settled);
return this.#n.for(()=>n()?this.slice:void 0,e.signal)}async findPeers(e){let t=zr(
e,this.machine.settings.partition);if(e.signal?.throwIfAborted(),!this.#e.running)
throw new $;let n,r=this.machine.finder.start(t,o=>{n=o.flatMap(({peer:i,slice:a,
labels:d})=>{let l=this.#e.present(i);return l===void 0?[]:[{...l,attribute:i.attribute,
slice:a,labels:d}]})});this.#e.searchBegun?.();try{return await this.#n.for(()=>n,
e.signal)}finally{r()}}publish(){let{slice:e,rank:t,confidence:n}=this;if(this.#e.
running&&e!==void 0&&t!==void 0){let r=this.#t.announce({slice:e,rank:t,confidence:n});
r!==void 0&&this.safeDispatchEvent("slice:change",{detail:r})}this.#n.poll()}publishStop(){
this.#n.fail(()=>new $)}};var ka=32,qr=2,Yr=5,xa=qr*Yr,Aa=10,Lt=class{#e;#t;#n;#i=new b(xa);#r=0;#s=0;constructor(e,t,n){
this.#e=e,this.#t=t,this.#n=n}tick(){this.#r=0,this.#s=0}admit(){return this.#r++<
ka}answer(e,{id:t,wantsSummary:n=!1}){let{epoch:r=0,resting:o=!1,commonGrowth:i}=this.#t,
a=n&&this.#a(e)?this.#o():void 0;a!==void 0&&(this.#s++,this.#i.set(e,this.#e.round));
let d=a&&this.#e.settings.partition.description,l={epoch:r,restingOn:o?1:void 0,
growth:i,summary:a,slices:d},c={channel:"riffle",revision:2,reply:!0,id:t};this.#e.
send(E(e),{...c,link:0,attribute:0,state:void 0,...l})}#o(){let{round:e,key:t,alone:n}=this.#e;
return n&&this.#n.entries.length===0&&e>=Aa?{keys:[t],exact:!0,size:1}:this.#t.summary?.()}#a(e){
let t=this.#e.round-(this.#i.get(e)??-1/0);return this.#s<qr&&t>=Yr}};var Re=6,Ra=4,Ma=10,Fa=64,_t=class{#e;#t;constructor(e,t){this.#e=e,this.#t=t}silentGuests(){
let{round:e,patience:t}=this.#e;if(e%Math.ceil(t/2)!==0)return[];let r=this.#t.all.
filter(({role:o,heardAt:i})=>o===2&&e-i>Ma).filter(({modern:o,heardAt:i})=>o||e-
i>Fa);for(let o of r)this.#n(o);return r.filter(({modern:o})=>o)}due(){let{round:e,
key:t,patience:n}=this.#e,{all:r}=this.#t,o=e%Math.ceil(n/2)===0,i=r.filter(c=>Oa(
c,e)||c.misses>0&&o),a=(e+t.tie)%Re===0,d=r.every(({heardAt:c})=>e-c>Re),l=a||d?
r.filter(c=>c.misses===0&&!i.includes(c)):[];l.length>0&&i.push(l.reduce((c,u)=>u.
heardAt<c.heardAt?u:c));for(let c of i)this.#n(c);return i}#n(e){e.greeted=!0,e.
checkAt=void 0,e.misses++>=Ra&&this.#t.giveUp(e)}};function Oa({greeted:s,role:e,
checkAt:t=1/0},n){return!s||e===0||t<=n}var Ta=2,Ca=20,Ia=3,Pa=8,Nt=class{estimate=void 0;resting=!1;partner;#e;#t;#n;#i;#r=!0;#s=0;#o=-1/0;#a=0;#d=0;#l=0;constructor(e,t,n){
this.#e=e,this.#t=t,this.#n=n}summary(){let e=this.#i;return e&&bt(e.summary,e.growth*
(this.#e.round-e.round))}exactRankOf(e){let{summary:t,growth:n}=this.#i??{};return t?.
exact===!0&&n===0?F(t,e):void 0}tick(){let{round:e,patience:t}=this.#e,n=this.resting?
Re:Ta,r=this.#r||this.#d>0?Math.min(n,Math.ceil(t/2)):n;e-this.#o<r||(this.#d>=Ia&&
(this.partner=void 0),(this.partner===void 0||this.#a++===Ca)&&this.#c(),this.#p())}receive(e,t){
if(t.channel==="shuffle"&&t.reply&&this.#u(t),t.channel!=="riffle")return!0;let n=t.
reply&&t.id===this.#s&&e===this.partner?.id;return n&&this.#y(t),n}unreachable(e){
e===this.partner?.id&&(this.partner=void 0)}resume(){this.#i=void 0,this.#r=!0}#c(){
let e=C(this.#t.entries,this.#e.random);e!==void 0&&this.#n.contact(e.peer,"prob\
e"),this.#a=0}#u({sender:e,revision:t}){if(t===void 0){this.partner===void 0&&++this.#l===
Pa&&this.#f();return}this.#l=0,this.#d=0,this.#s=0,this.partner=this.#n.standIn?.
id===e.id?this.#n.standIn:e,this.#r&&this.#p()}#f(){this.#e.warnings.raise({code:"\
peer-mismatch",message:"the peers met so far run a version that cannot serve an \
observer. Upgrade at least one seed"})}#p(){if(this.#o=this.#e.round,this.partner===
void 0)return;this.#d++===0&&(this.#s=I(this.#e.random));let e={channel:"riffle",
revision:2,reply:!1,id:this.#s},t={link:0,epoch:0,attribute:0,state:void 0};this.#e.
send(this.partner,{...e,...t,wantsSummary:this.#r})}#y({epoch:e,restingOn:t,summary:n,
growth:r=0}){let o=t!==void 0;this.#d=0,this.resting=o,n!==void 0&&(this.#i={summary:n,
round:this.#e.round,growth:r,epoch:e,resting:o}),this.#r=e!==this.#i?.epoch||o!==
this.#i.resting}};var ee=class{count=0;#e=new Array(64).fill(0);get distinct(){return-2048*Math.log(
1-Math.min(this.count,2047)/2048)}add(e){let t=e>>>5&63,n=1<<(e&31);return(this.#e[t]&
n)!==0?!1:(this.#e[t]|=n,this.count++,!0)}};function Pi(s,e){return p(s,e)*(s.rank-e.rank)<0}function Qr(s,e,t){let n=+(p(s,
e)<0),r=+(s.rank<e.rank);for(let o of t)n+=+(p(o,e)<0)-+(p(o,s)<0),r+=+(o.rank<e.
rank)-+(o.rank<s.rank);return-n*r}var La=4,_a=8,Na=32,Da=20,Dt=class{estimate;value;#e;#t;#n=new ee;#i=new b(Na);#r=new Map;#s;#o=!1;#a=0;constructor(e,t){
this.#e=e,this.#t=t,this.value=1-e.random()}tick(){let e=this.#s,{round:t,patience:n}=this.#e;
e!==void 0&&t-e.sentAt>=n-1&&this.#u(e),this.viewReady(),this.#o=!0,this.#b()}sampled(e){
for(let{peer:t}of e)this.#n.add(t.tie);this.estimate===void 0&&this.#b()}viewReady(){
if(!this.#o||this.#s!==void 0)return;this.#o=!1;let e=this.#l();e!==void 0&&this.#c(
e,!0)}receive(e,t){return t.channel!=="swap"?!0:t.reply?this.#p(e,t):(this.#f(e,
t),!0)}unreachable(e){this.#s?.peer.id===e&&this.#s.repeats===0&&this.#y()}get#d(){
let{attribute:e,tie:t}=this.#e.key;return{attribute:e,tie:t,rank:this.value}}#l(){
let e=this.#d,t=this.#t.entries.map(({peer:i})=>i).filter(({rank:i})=>i>0),n=t.filter(
i=>Pi(e,i));if(this.#e.settings.algorithm==="jk")return C(n,this.#e.random);let r,
o=-1/0;for(let i of n){let a=Qr(e,i,t);a>o&&([r,o]=[i,a])}return r}#c(e,t){let n=this.#h(
!1,I(this.#e.random),0);this.#s={peer:e,message:n,mayRetry:t,sentAt:this.#e.round,
repeats:0},this.#e.send(e,n)}#u(e){if(e.repeats++<La){e.sentAt=this.#e.round,this.#e.
send(e.peer,e.message);return}this.#e.counters.failures++,this.#m(1-this.#e.random()),
this.#y()}#f(e,t){let n=`${t.id} ${e}`,r={attribute:t.attribute,tie:k(e),rank:t.
value},o=this.#i.get(n);if(o===void 0){let i=Pi(this.#d,r);if(i&&this.#s!==void 0){
if(p(r,this.#e.key)<0&&this.#r.size<_a||this.#r.has(e)){this.#r.set(e,t);return}
o=this.#h(!0,t.id,2)}else o=this.#h(!0,t.id,i?1:0),this.#g(e,t.attribute,i?this.
value:t.value),i&&this.#m(t.value);this.#i.set(n,o)}this.#e.send(E(e),o)}#p(e,t){
let n=this.#s;return n?.peer.id!==e||n.message.id!==t.id?!1:(this.#e.counters.exchanges++,
this.#g(e,t.attribute,t.outcome===1?this.value:t.value),t.outcome===1&&this.#m(t.
value),this.#y(),t.outcome===2&&n.mayRetry&&this.#c(n.peer,!1),!0)}#y(){this.#s=
void 0;for(let[e,t]of this.#r)this.#f(e,t);this.#r.clear()}#g(e,t,n){let r=this.#t.
get(e);r!==void 0&&(r.peer={...r.peer,attribute:t,rank:n})}#m(e){this.value=e,this.#a=
this.#e.round,this.#b()}#h(e,t,n){let{attribute:r}=this.#e.key;return{channel:"s\
wap",revision:2,reply:e,id:t,attribute:r,value:this.value,outcome:n}}#b(){if(this.#n.
count===0)return;let e=this.#e.round-this.#a,t=(this.value*(1-this.value)+1/(this.#n.
count+1))/(this.#n.count+1),n=1/(3+e*this.#t.entries.length)**2,r=Math.sqrt(t+n);
this.estimate={rank:this.value,deviation:r,noise:0,size:void 0,settled:e>=Da}}};var $a=10,Ua=512,Ba=4e3,Ha=.1,$t=class{estimate;#e;#t;#n;#i=new Set;#r;constructor(e,t,n){
this.#e=e,this.#t=t,this.#n=n,this.#r=n()}tick(){let{round:e,random:t,settings:n,
key:r,counters:o}=this.#e;e%$a===0&&this.#i.clear();let i,a=1/0;for(let{peer:d}of this.#t.
entries){let l=d.rank===0?1/0:n.partition.margin(d.rank);(i===void 0||l<a)&&([i,
a]=[d,l])}for(let d of[i,C(this.#t.entries,t)?.peer])d!==void 0&&(o.exchanges++,
this.#e.send(d,{channel:"upd",revision:2,attribute:r.attribute}))}sampled(e){for(let{
peer:t}of e)this.#s(t);this.#o()}receive(e,t){let n=!this.#i.has(e)&&this.#i.size<
Ua;return t.channel==="upd"&&n&&(this.#i.add(e),this.#s({attribute:t.attribute,tie:k(
e)}),this.#o()),!0}keyChanged(e){let{entries:t}=this.#t,{key:n}=this.#e;t.filter(
({peer:o})=>p(o,e)*p(o,n)<0).length>Ha*t.length&&this.resume()}resume(){this.#r=
this.#n(),this.estimate=void 0}#s(e){this.#r.add(e.tie,p(e,this.#e.key)<0,this.#e.
round)}#o(){let{count:e,below:t,full:n}=this.#r;if(e===0)return;let r=Math.max(t,
.5)/e,o=(t+1)/(e+2),i=Math.sqrt(o*(1-o)/e);this.estimate={rank:r,deviation:i,noise:i/
2,size:void 0,settled:n||e>=Ba}}};var Ut=class{count=0;below=0;#e;#t;#n=0;constructor(e){this.#e=e,this.#t=e===1/0?
void 0:new Uint8Array(Math.ceil(e/8))}get full(){return this.count===this.#e}add(e,t){
if(this.full||this.count++,t&&this.below++,this.#t===void 0)return;let n=this.#n>>
3,r=1<<(this.#n&7);(this.#t[n]&r)!==0&&this.below--,this.#t[n]=t?this.#t[n]|r:this.#t[n]&
~r,this.#n=(this.#n+1)%this.#e}};var oe=20,Bt=18,Jr=4*Bt,Ka=12,Wa=100,Ga=16,Ht=class{number=0;age=0;requests=0;#e=Jr;#t=0;#n=0;#i=new b(
Ga);tick(e){this.age++,this.#t+=e,this.#e=Math.min(this.#e+e,Jr)}get inLastRound(){
return this.age===oe}get over(){return this.age>=oe}get stretched(){return this.
requests<oe-2&&this.age<2*oe}get nearlyOver(){return this.age>=.75*oe}get mayRestart(){
return this.#e>=Bt}follows(e,t){let n=this.#t-this.#n,r=(this.#i.get(e)??0)>this.#t;
return t&&n<Ka&&this.#i.set(e,this.#t+Wa),this.mayRestart&&!(r&&n<Bt)}lead(e){let t=e-
this.number|0;return t===-2147483648?e-this.number:t}skipTo(e){this.number=e}restart(e){
e!==this.number&&(this.#e-=Bt),this.number=e>>>0,this.#n=this.#t,this.age=this.requests=
0}};var Xa=.3333333333333333,Va=6,za=2;function Kt(s){return 2*s+15e-5}var qe=class{#e=1;#t=1;#n;constructor(e=1/0){
this.#n=e<=64?.6:1}get widestSpread(){return Math.fround(Kt(this.#e))}pass({gap:e,
mySpread:t,theirSpread:n,chosen:r}){this.#e=Math.min(this.#e,t);let o=this.#t===
1?Math.min(this.#e,n):this.#e,i=(r?this.#t:1)*Kt(this.#n*o),a=Math.min(1,Math.sqrt(
i/e)),d=a<Xa;return r&&(this.#t=d?this.#t*Va:Math.max(1,this.#t/za)),d?0:a}};var qa=3,Ya=2,Qa=60,Za=40,Wt=class{out;lossRate=0;overlapRate=0;#e;#t=[];#n=0;#i=0;constructor(e){
this.#e=e}open(e,t){return this.out={peer:e,id:I(this.#e.random),round:this.#e.round,
sent:t,swapped:!1},this.out.id}answer(e,t){let{out:n}=this,r=[n,...this.#t].find(
o=>o?.id===t&&o.peer===e);if(r!==void 0)return r.round<this.#e.round&&(this.#i=this.#e.
round+Qa),r===n?(this.out=void 0,this.#r(r,0)):this.#t=this.#t.filter(o=>o!==r),
r}expire(){let{out:e}=this,{round:t}=this.#e;if(!(e===void 0||t-e.round<=(t<this.#i?
Ya:0)))return this.#r(e,1),this.stopWaiting(),e}replaceSent(e){this.out&&={...this.
out,sent:e,swapped:!1}}stopWaiting(){this.out!==void 0&&(this.#t.push({...this.out,
sent:void 0})>qa&&(this.#t.shift(),this.#e.counters.failures++),this.out=void 0)}cancel(e){
let{out:t}=this;if(this.#t=this.#t.filter(n=>n.peer!==e),t?.peer===e)return this.
out=void 0,t}#r({swapped:e},t){let n=Math.min(++this.#n,Za);this.lossRate+=(t-this.
lossRate)/n,this.overlapRate+=(Number(e)-this.overlapRate)/n}};var jr=Ge.map(()=>[]);function es(s,e){return s.with(0,[e])}function _i(s,e){let[
t]=s.samples;return t.at(0)?.tie===e?.tie?s:{...s,samples:s.samples.with(0,e===void 0?
[]:[e])}}function ts(s,e){return s.map((t,n)=>n===0||e[n-1].length===0?t:[...e[n-
1],...t].slice(0,Ge[n]))}function ns(s){return s[2].concat(s[3])}function Ni(s,e,t){return e===void 0?!1:e.exact?!e.keys.some(n=>n.tie===s):t.spread<=
.01}var Ja=1.5,Gt=0,rs=1;function ss(s){let e=new J;return e.attributes.fill(s.attribute),
e.ties.fill(s.tie),e}function Xt(s,e,t,n){let r=[s,e],o=new J,i=t|0,a=0,d=0,l=0;
for(let c=0;c<128;c++){(c&31)===0&&(i=ja(i));let u=i>>>(c&31)&1^n,h=is(s,a,e,d),
f=is(s,a+1-h,e,d+h),T=h+u*(f-h),fe=a+T*(d-a)+(u&~(h^f));o.put(c,r[T].attributes[fe],
r[T].ties[fe]);let z=a-d+1-2*h;a+=2-h-f,d+=h+f;let ne=a-d;l+=z*z+ne*ne}return{hand:o,
gap:Math.max(0,l/256-Ja)/128**2}}function os(s,e,t,n){let r=B(n)/4294967296,o=new J;
for(let i=0;i<128;i++){let d=Math.floor(r+(i+1)*t)>Math.floor(r+i*t)?s:e;o.insert(
i,d.attributes[i],d.ties[i])}return o}function as(s,e,t){let n=s.countBelow(e),r=0;for(;n+r<128&&s.compare(n+r,e)===0;)
r++;if(t!==void 0){let o={attribute:t,tie:t<e.attribute?1/0:-1};n+=s.countBelow(
{attribute:t,tie:e.tie})-s.countBelow(o)}return(n+r/2)/128}function is(s,e,t,n){
if(e===128)return 1;if(n===128)return 0;let r=s.attributes[e],o=t.attributes[n];
return r!==o?+(o<r):+((t.ties[n]-s.ties[e]||n-e)<0)}function ja(s){return s^=s<<
13,s^=s>>>17,s^s<<5}var Vt=new Array(16).fill(1),ds={draws:Vt.map(()=>4294967295),masses:Vt.map(()=>0)};
function ls(s,e){let t=B(s^B(e));return{draws:Vt.map((n,r)=>B(t+r)),masses:Vt}}function cs(s,e){
let t=s.draws.slice(),n=s.masses.slice();for(let r=0;r<16;r++){t[r]=Math.min(s.draws[r],
e.draws[r]);let o=s.draws[r]===t[r]?s.masses[r]:0,i=e.draws[r]===t[r]?e.masses[r]:
0;n[r]=Math.fround((o+i)/2)}return{draws:t,masses:n}}var td=1.5;function Ye(s,e,t=1){let n=t<=.01?ds:ls(s.tie,e);return{hand:ss(s),spread:1,
tickets:n,samples:jr}}function Di(s,e,{hand:t,gap:n}){let r=(s.spread+e.spread)/
4,o=Math.min(1,Math.max(r,td*n)),i=cs(s.tickets,e.tickets);return{hand:t,spread:Math.
fround(o),tickets:i,samples:s.samples}}var nd=1e-5,zt=class{state;key;requests;owesRequest=!1;#e=new qe;#t=!1;constructor(e){
this.requests=new Wt(e),this.key=e.key,this.state=Ye(e.key,0)}deal(e,t,n,r){this.
key=e,this.#e=new qe(r),this.state=Ye(e,t,n),this.owesRequest=!1,this.requests.replaceSent(
this.state)}carry({hand:e,spread:t,tickets:n}){this.state={...this.state,hand:e,
spread:t,tickets:n}}stop(){this.owesRequest=!1,this.requests.stopWaiting()}beginRound(){
this.owesRequest=!0,this.#t=!1}ask(e){if(this.requests.out!==void 0)return;let t={
...this.state,samples:es(this.state.samples,this.key)};return this.owesRequest=!1,
{id:this.requests.open(e.id,t),state:t}}takeRequest(e,t,n){let{taken:r}=this.#n(
e,t,rs,n);this.requests.out!==void 0&&this.#i(r)}takeReply(e,t,n){return this.#n(
e,t,Gt,n).gap}takeBack({id:e,sent:t,swapped:n}){!n||t===void 0||(this.state=Di(this.
state,t,Xt(this.state.hand,t.hand,e,Gt)))}#n(e,t,n,r){let o=this.state,i=Xt(o.hand,
e.hand,t,n),a={mySpread:o.spread,theirSpread:e.spread},d=this.#e.pass({...a,gap:i.
gap,chosen:n===Gt}),l=d===1?e.hand:os(e.hand,o.hand,d,t),c=d===1?i:Xt(o.hand,l,t,
n),u={...e,hand:l,spread:Math.min(e.spread,this.#e.widestSpread)},h=Di(o,u,c),f=Math.
fround(d*h.spread+(1-d)*o.spread);return r.read(o,u,f),this.state={...h,spread:f,
samples:ts(o.samples,u.samples)},this.requests.out!==void 0&&(this.requests.out.
swapped=!0),{taken:u,gap:i.gap}}#i(e){this.state={...e,samples:this.state.samples},
!(this.#t||e.spread<=nd)&&(this.#t=!0,this.owesRequest=!0)}};var id=2**-13,rd=1,sd=3;function us(s,e){let t=Pr(s),n={attribute:s,alias:void 0};
if(e===void 0||t===s)return n;let r=id*Math.abs(s),o=e.attributes.filter(a=>Math.
abs(a-s)<r);return!o.every(a=>a===s||a===t)||o.length>sd?n:o.length<=rd?{attribute:t,
alias:s}:{attribute:s,alias:t}}var $i=320,qt=class{keys;quiet=0;constructor(e){this.keys=[e]}add(e){if(this.keys===
void 0)return;if(od(this.keys,e)){this.quiet++;return}let t=ad(this.keys,e);this.
quiet=0,this.keys=t.length>$i?void 0:t}};function od(s,e){let t=0;for(let n=0;n<
128;n++){for(;t<s.length&&e.compare(n,s[t])>0;)t++;if(t===s.length||e.compare(n,
s[t])!==0)return!1}return!0}function ad(s,e){let t=[],n=0;for(let r=0;r<128;r++){
for(;n<s.length&&e.compare(r,s[n])>=0;)t.push(s[n++]);(t.length===0||e.compare(r,
t[t.length-1])>0)&&t.push(e.card(r))}return t.concat(s.slice(n))}var dd=3,ld=.35,hs=4,cd=1.5,ud=.25,hd=3,Yt=class{#e=0;accepts({counted:e,own:t,share:n,
state:r,overlap:o},i){let a=e.length,d=Math.hypot(a*Math.sqrt(n.variance),o),l=q(
e,t)+.5-a*n.value,c=dd+hs*d,u=c/a+hd/128+hs*Math.sqrt(r.spread);if(Math.abs(l)>c||
fd(e,r.hand)>u)return!1;let h=Math.sign(l)*Math.max(0,Math.abs(l)-cd*d),f=this.#e+
ud*(h-this.#e);return i&&(this.#e=f),Math.min(Math.abs(f),Math.abs(h))<=ld}};function fd(s,e){
let t=s.map((n,r)=>Math.abs(e.countBelow(n)/128-r/s.length));return Math.max(...t)}var Zt=class{sampled;#e=[];add({count:e,below:t},n,r=1/0){if(e===0)return;let o={
count:e,below:t,expected:e*n};this.#e=[o,...this.#e.slice(0,7)],this.#t(.005+8/r)}#t(e){
let t=Ui(this.#e),n=Math.sign(t.below-t.expected),r=({below:h,expected:f})=>n*(h-
f),o=this.#e.reduce((h,f)=>r(f)>r(h)?f:h),i=Ui(this.#e.filter(h=>h!==o)),a=this.
sampled===void 0?3.8:1.5,d=(i.below+i.expected)/2,l=e+a*Math.sqrt(Qt(d,i.count)),
u=i.count>0&&r(i)/i.count>l?this.#n():void 0;this.sampled=u&&{value:u.below/u.count,
variance:Qt(u.below,u.count)}}#n(){let e=this.#e[0];for(let t of this.#e.slice(1)){
if((t.below/t.count-e.below/e.count)**2>3.8**2*(Qt(t.below,t.count)+Qt(e.below,e.
count)))break;e=Ui([e,t])}return e}};function Ui(s){let e={count:0,below:0,expected:0};
for(let t of s)e.count+=t.count,e.below+=t.below,e.expected+=t.expected;return e}
function Qt(s,e){let t=(s+2)/(e+4);return 1.7*t*(1-t)/e}var md=1/12,Jt=class{keys;deal;size;rank;drift=0;counted;constructor({counted:e,
earlier:t,lossy:n},r,o){let i=t!==void 0&&(n||t.length>128);if(this.counted=e,this.
deal=r,this.keys=i?pd(e,t):e,this.size=this.keys.length,this.rank=this.rankOf(r.
key),o===void 0)return;let a=Math.min(Math.abs(this.rank-o.rank),2/this.size);this.
drift=Math.max(o.drift/3,a)}rankOf(e){return Math.min(1,(q(this.keys,e)+1)/this.
size)}};function pd(s,e){let t=new Set(s.map(({tie:r})=>r)),n=e.filter(({tie:r})=>!t.
has(r));return n.length>1+e.length*md?s:[...s,...n].sort(p)}var Qe=class{#e=[];get drifts(){let e=fs(this.#e,0);return e.drifts&&e.count>=Math.
max(3,Math.min(Me(this.#e).count,6))}add(e){let t=Me(this.#e);return this.#e=[e,
...this.#e.slice(0,11)],t.count>0&&Me(this.#e).count===1?Math.abs(e.value-t.value):
0}blur(e){if(this.#e.length===0||e===0)return;let t=Me(this.#e);this.#e=[{round:this.#e[0].
round,value:t.value,variance:t.variance+e}]}level(){return Me(this.#e)}forecast(e,t,n){
let r=e===void 0?this.#e:[e,...this.#e],{value:o,variance:i,count:a}=Me(r),d=fs(
r,t),l=t-r[a-1].round;if(d.count<3){let h=d.drifts?Math.min(Math.max(Math.abs(d.
slope),n),10*n):n;return{value:o,variance:i,doubt:i+(h*l)**2}}if(d.drifts&&d.count>=
Math.min(a,6)){let h=d.slope*(t-r[0].round),f=2*d.variance+(.4*h)**2;return{value:d.
value,variance:d.variance,doubt:f}}let c=((6-d.count)/4)**2,u=c>0?d.variance+(c*
n*l)**2:0;return{value:o,variance:i,doubt:i+(d.value-o)**2+u}}};function Me(s){let e=0,
t=0,n=0;for(let r of s){let o=r.value-t;if(n>0&&o*o>12.25*(r.variance+1/e))break;
e+=1/r.variance,t+=o/(r.variance*e),n++}return{value:t,variance:1/e,count:n}}function fs(s,e){
let t=0,n=0,r=0,o=0,i=0,a=0;for(let u of s.slice(0,6)){let h=u.round-n,f=u.value-
r,T=f-i/o*h,fe=T*T<=12.25*(u.variance+1/t+h*h/o);if(a>=2&&!fe)break;let z=1/u.variance;
t+=z;let ne=z/t;n+=ne*h,r+=ne*f,o+=z*(1-ne)*h*h,i+=z*(1-ne)*h*f,a++}let d=e-n,l=i/
o,c=1/t+d*d/o;return{value:r+l*d,variance:c,count:a,slope:l,drifts:l*i>12.25}}var yd=40,bd=3,Bi=3,gd=3,jt=class{#e;#t=new ee;#n=new Map;constructor(e){this.#e=
e}get result(){let e=[...this.#n.values()],t={count:0,below:0};for(let{count:a,below:d}of e)
t.count+=a,t.below+=d;if(t.count===0)return t;let n=e.reduce((a,d)=>Hi(d,t)>Hi(a,
t)?d:a),o=e.length>=bd&&Hi(n,t)>gd?ms(t,n):t,i=this.#t.count/t.count;return{count:i*
o.count,below:i*o.below}}add(e,t){let n=this.#i(t);for(let r of ns(e))r.tie!==this.#e.
tie&&(n.count++,n.below+=+(p(r,this.#e)<0),this.#t.add(r.tie))}#i(e){let t=this.#n.
has(e)||this.#n.size<yd?e:-1,n=this.#n.get(t)??{count:0,below:0};return this.#n.
set(t,n),n}};function Hi(s,e){let t=ms(e,s);if(s.count===0||t.count===0)return 0;
let n=(e.below+Bi)/(e.count+2*Bi),r=Bi*n*(1-n)*(1/s.count+1/t.count);return Math.
abs(s.below/s.count-t.below/t.count)/Math.sqrt(r)}function ms(s,e){return{count:s.
count-e.count,below:s.below-e.below}}var Sd=2**-32,ps=4,vd=24,wd=4,Ed=.9;function Ki(s){let e=s.masses.toSorted((d,l)=>d-
l),t=e[16/2];if(t<Sd)return;let n=e.filter(d=>d>t/ps&&d<t*ps),r=n.length,o=n.reduce(
(d,l)=>d+l,0),i=n.reduce((d,l)=>d+l*l,0),a=r<3?1:(r*i/o**2-1)/(r-1)+1e-8;return{
value:Math.log(r/o),variance:a}}var en=class{#e;#t=new ee;#n=0;#i=0;constructor(e){
this.#e=e}add({ties:e}){if(!(this.#n>=vd*128)){this.#n+=128;for(let t of e)this.#t.
add(t),t===this.#e&&this.#i++}}bound(e){let t=this.#i-wd*Math.sqrt(this.#i),n=t>
0?this.#n/t:1/0,r=this.#t.distinct,o=e<Ed*r?Math.round(r):e;return o>n?Math.max(
2,Math.round(this.#n/this.#i)):o}};var kd=(.45/128)**2,xd=1.2,ae=2e-4,Ad=5*ae,Ze=class{deal;census;closed=!1;exchanges=0;mixedExchanges=0;share=.5;samples;owners;#e=0;#t=0;constructor(e,t){
this.deal=e,this.samples=new jt(e.key),this.owners=new en(e.key.tie),this.census=
t?new qt(e.key):void 0}get variance(){return Math.min(xd/this.#e,1/this.#t)}read(e,t,n){
this.#n(e,t,n),this.exchanges++,n<ae&&this.mixedExchanges++,n<Ad&&this.owners.add(
t.hand),this.census?.add(t.hand)}#n(e,t,n){let r=Math.max(0,2*n-1.1*(e.spread+t.
spread)),o=Rd(t.spread+r),i=as(t.hand,this.deal.key,this.deal.alias);this.#e+=o,
this.#t=Math.max(this.#t,o),this.share+=(i-this.share)*o/this.#e}};function Rd(s){
return 1/(s/4+kd)}var Md=.003**2,Fd=.02**2,Od=12,Fe=8,Td=15e-5,Cd=4,Id=2,Pd=.02,ys=10*ae,bs=.15,Ld=.15,
tn=class{now;basis;size;epochs=0;#e;#t=new Zt;#n=new Yt;#i=new Qe;#r=new Qe;#s;#o;#a;#d;#l=!1;#c;constructor(e,t){
this.#e=t,this.now=new Ze(e,!0),this.basis=this.#d=e}get fallback(){return this.#t.
sampled!==void 0}get large(){return this.#l||this.now.census?.keys===void 0}get largeHand(){
return this.#l?this.#s?.hand:void 0}get hasResult(){return this.#o!==void 0||this.#l||
this.epochs>1}get census(){return this.#o&&{keys:this.#o.keys,exact:!0,size:this.#o.
size}}get summary(){let{census:e,size:t}=this;if(!this.fallback){if(e!==void 0)return Ss(
e,this.#o?.deal);if(!(this.#s===void 0||t===void 0))return this.#s.cards??=this.#s.
hand.cards,Ss({keys:this.#s.cards,exact:!1,size:t},this.#s.deal)}}runningSummary(e){
let t=this.fallback||e.spread>=ae?void 0:this.#w(e);return t===void 0?void 0:{keys:e.
hand.cards,exact:!1,size:t}}read(e,t,n){this.now.read(e,t,n)}begin(e,t){t&&this.#c!==
void 0&&this.#i.blur(this.#c.unnoticed**2),this.#c=void 0;let n=this.fallback||(this.
size??0)<=2*$i;this.now=new Ze(e,n)}close(e,t){let{now:n,size:r}=this;if(n.closed=
!0,n.mixedExchanges===0&&!(t&&n.exchanges>0))return;let o=this.#a,i=n.census?.keys;
i===void 0?this.#o=void 0:(n.mixedExchanges>=Fe||t)&&this.#v(i,e),this.#a=i,this.#d=
n.deal,this.#l=i===void 0,this.epochs++,e.spread<ys&&this.#S(e),this.size=this.#o?.
size??this.size;let a=this.#i.add(this.#h());this.#t.add(n.samples.result,this.#m(),
this.size);let d=i!==void 0&&this.#o===void 0,l=this.fallback||d||e.spread>=ys;return i!==
void 0?{change:l||!_d(i,o)?"unconfirmed":"none",jump:0}:Math.abs((this.size??0)/
(r??this.size??1)-1)>Ld||o!==void 0?{change:"upheaval",jump:a}:{change:l||this.#i.
drifts?"unconfirmed":"none",jump:a}}rest(e,t){if(this.#o!==void 0){let{rank:d,size:l,
deal:c}=this.#o;this.basis=c,this.#o.drift=0;let u={rank:d,deviation:bs/l,noise:0,
size:l,settled:!0,exact:!0};this.#c={estimate:u,unnoticed:0};return}this.basis=this.#d;
let{rank:n,deviation:r,noise:o,size:i}=this.#g(void 0,e,0,this.size),a={rank:n,deviation:Math.
hypot(r,t),noise:o,size:i,settled:!0};this.#c={estimate:a,unnoticed:t}}exactRankOf(e){
return this.fallback?void 0:this.#o?.rankOf(e)}estimate(e,t){return this.#t.sampled!==
void 0?this.#f(this.#t.sampled):this.#c!==void 0?this.#c.estimate:(this.now.closed||
this.#b(t),this.#o===void 0?this.#y(e,t):this.#p(this.#o))}get#u(){return this.epochs>=
Cd}#f({value:e,variance:t}){let n=Math.sqrt(t);return{rank:e,deviation:1.5*n,noise:n/
2,size:void 0,settled:this.#u}}#p({rank:e,size:t,drift:n,deal:r}){this.basis=r;let i=Math.
abs(this.now.share+.5/t-e)-3*Math.sqrt(this.#h().variance)-.5/t,a=Math.max(bs/t,
n,i);return{rank:e,deviation:a,noise:0,size:t,settled:this.#u,exact:!0}}#y(e,t){
let{now:n}=this,r=this.epochs===0,o=n.variance<Fd||n.exchanges>=Od;if(r&&!o)return;
let i=!n.closed&&n.variance<Md,a=r||i?this.#h():void 0;return this.basis=a===void 0?
this.#d:n.deal,this.#g(a,e,Td,this.size??this.#w(t))}#g(e,t,n,r){let{value:o,variance:i,
doubt:a}=this.#i.forecast(e,t,n),d=o+(r===void 0?0:.5/r),l=Math.sqrt(i)*(this.epochs===
0?1:.75);return{rank:d,deviation:Math.sqrt(a),noise:l,size:r,settled:this.#u}}#m(){
if(this.#o===void 0||this.#o.size<2)return this.now.share;let{rank:e,size:t}=this.#o;
return(e*t-1)/(t-1)}#h(){let{share:e,variance:t,deal:n}=this.now,r=this.#e.lossRate*
e*(1-e)/(this.size??this.now.census?.keys?.length??1e4);return{round:n.round,value:e,
variance:t+r}}#b(e){let{census:t,mixedExchanges:n}=this.now;if(t?.keys===void 0||
t.keys===this.#o?.counted||!(t.quiet>=Fe&&n>0)||t.keys.length<(this.#o?.size??0))
return;n<Fe&&!vs(t.keys,this.#a??[])||this.#v(t.keys,e)}#v(e,t){let{deal:n,census:r,
mixedExchanges:o,closed:i}=this.now,a=this.#e.lossRate>Pd||o<Fe,d={counted:e,own:n.
key,share:this.#h(),state:t,overlap:this.#e.overlapRate};if(!this.#n.accepts(d,i&&
this.epochs>=Id)){i&&(this.#o=void 0);return}this.#o=new Jt({counted:e,earlier:this.#a,
lossy:a},n,this.#o),o===0&&(r?.quiet??0)<Fe&&(this.#o.drift=1/Math.sqrt(2*e.length))}#S({
hand:e,tickets:t}){this.#s={hand:e,deal:this.now.deal,cards:void 0};let n=Ki(t);
if(n===void 0){this.size&&=this.now.owners.bound(this.size);return}let r=n.variance+
this.#e.lossRate/32;this.#r.add({round:this.now.deal.round,value:n.value,variance:r}),
this.size=this.now.owners.bound(gs(this.#r.level()))}#w({tickets:e}){let t=this.
now.mixedExchanges<Fe?void 0:Ki(e);return t===void 0||t.variance>.01?void 0:this.
now.owners.bound(gs(t))}};function gs(s){return Math.max(2,Math.round(Math.exp(s.
value)))}function Ss(s,{attribute:e,time:t}){return{summary:s,attribute:e,time:t}}
function _d(s,e){return e?.length===s.length&&vs(s,e)}function vs(s,e){let t=new Set(
s.map(({tie:n})=>n));return e.every(({tie:n})=>t.has(n))}var nn=class{time=0;growth=0;commonGrowth=0;#e;#t=0;constructor(e){this.#e=[{attribute:e,
time:-1/0}]}tick(e,t,n){this.time+=e,t!==this.#e[0].attribute&&(this.#e=[{attribute:t,
time:this.time},...this.#e.slice(0,16)]),this.#e.length>3&&this.#n(),this.commonGrowth=
n.length===0?this.growth:Dd(n)}shiftSince(e){return this.commonGrowth*(this.time-
e)}movedSince({attribute:e,time:t}){let n=this.#e[0].attribute,r=this.shiftSince(
t),o=this.#t+(this.growth===0?0:.25*Math.abs(r));return Math.abs(n-r-e)>o}jumpedSince(e){
return this.growth===0&&this.movedSince(e)}#n(){let e=this.#e,n=e.slice(1).map((o,i)=>Math.
abs(e[i].attribute-o.attribute)).sort((o,i)=>i-o)[1],r=e.length>8&&this.time-e[7].
time<=40;this.growth=Nd(e.filter(({time:o})=>o>-1/0),this.time),this.#t=r||this.
growth!==0?3*n:0}};function Nd(s,e){if(s.length<=3)return 0;let[t,n]=[s[0],s[s.length-
1]],r=(t.time-n.time)/(s.length-1);if(e-t.time>2*r+1)return 0;let o=ws(n,t);return s.
slice(1).map((d,l)=>ws(d,s[l])/o).every(d=>d>1/4&&d<4)?o:0}function ws(s,e){return(e.
attribute-s.attribute)/(e.time-s.time)}function Dd(s){if(s.every(n=>n===0))return 0;
let e=s.toSorted((n,r)=>n-r)[s.length>>1];return 2*s.filter(n=>Math.abs(n-e)<=.25*
Math.abs(e)).length>s.length?e:0}var Wi=3,rn=class{#e=new Map;get count(){return this.#e.size}wantsFrom(e){return this.#e.
size<Wi&&!this.#e.has(e)}add(e,t){this.wantsFrom(e)&&this.#e.set(e,t)}clear(){this.#e.
clear()}median({tie:e}){let t=[...this.#e.values()];if(t.length<Wi)return t.at(-1);
let{attribute:n}=t[0],r=({summary:o})=>F(o,{attribute:n,tie:e});return t.sort((o,i)=>r(
o)-r(i))[Wi>>1]}};var sn=.45/128,$d=1.5/128,Ud=10,on=class{estimator;#e;#t;#n=new rn;#i;constructor(e,t,n){
this.#e=e,this.estimator=t,this.#t=n}get hasBorrowed(){return this.#i!==void 0}get summary(){
let e=this.#r;if(e!==void 0)return bt(e.summary,this.#t.shiftSince(e.time))}get comparableKey(){
let e=this.#r;if(e===void 0)return this.#e.key;let t=this.estimator.hasResult?this.
estimator.basis:e;return this.#s(e,this.#t.movedSince(t)?void 0:t)}wantsSummaryFrom(e){
let{hasResult:t,now:n}=this.estimator;return!t&&n.exchanges<Ud&&this.#n.wantsFrom(
e)}borrow(e,t){let{key:n}=this.#e;this.#n.add(e,{summary:t,attribute:n.attribute,
time:this.#t.time}),this.#i=this.#n.median(n)}epochEnded(){this.estimator.hasResult&&
(this.#n.clear(),this.#i=void 0)}estimate(e,t){if(this.#i!==void 0&&!this.estimator.
hasResult)return this.#o(this.#i,t);let{basis:n}=this.estimator;if(e===void 0||!this.#t.
jumpedSince(n))return e;let r=this.#r;if(r===void 0)return e;let o=F(r.summary,this.#s(
r));if(r.summary.exact)return{...e,rank:o};let i=o-F(r.summary,this.#s(r,n));return Math.
abs(i)<$d?{...e,rank:e.rank+i,deviation:Math.hypot(e.deviation,i/4)}:{...e,rank:o,
deviation:Math.hypot(e.deviation,sn),noise:sn/2}}get displaces(){let e=this.estimator.
hasResult?this.estimator.basis:this.#i;if(e===void 0||!this.#t.movedSince(e))return!1;
let t=this.#r;if(t===void 0)return!0;let{partition:n,margin:r}=this.#e.settings,
o=F(t.summary,{attribute:t.attribute,tie:this.#e.key.tie}),i=Bd(t.summary,this.#s(
t)),{lower:a,upper:d}=n.at(o);return n.at(i)!==n.at(o)&&(i>d+r||i<=a-r)}get#r(){
return this.estimator.hasResult?this.estimator.summary:this.#i}#s(e,t){let{key:n}=this.#e,
{attribute:r,time:o}=t??{attribute:n.attribute,time:this.#t.time};return{attribute:r-
this.#t.commonGrowth*(o-e.time),tie:n.tie}}#o(e,t){let{summary:n}=e,r=this.comparableKey,
o=Ke(n,r.tie),i=n.exact?1/o:Math.hypot(sn,1/o),a=n.exact?0:sn,d=t&&!n.exact;return{
rank:F(n,r),deviation:i,noise:a,size:o,settled:d,exact:n.exact}}};function Bd(s,e){
let{keys:t,exact:n}=s,r=q(t,e);if(!n||r===0||r===t.length)return F(s,e);let o=e.
attribute-t[r-1].attribute,i=t[r].attribute-e.attribute;return o===0||i===0?F(s,
e):(o<i?r:r+1)/t.length}var Je=class{since;#e;#t=600;#n=!1;#i=!1;#r;constructor(e){this.#e=e,this.#r=this.#o}get restedFor(){
return this.#e.round-(this.since??this.#e.round)}get over(){return this.#n||this.
restedFor>=this.#t}unnoticed(e){return .4*Math.sqrt(this.#s*e)/e}insist(){this.#n=
!0}witness(e,t=1){let n=Math.min(this.#s*(e?.size??0),30),r=e?.exact===!0?0:t*n;
this.#e.random()*r<1&&this.insist()}witnessOwnMove(e){this.#i||this.witness(e),this.#i=
!0}inherit(e){this.#r=Math.max(0,this.#o-e)}epochEnded({change:e,jump:t}){this.#r=
Math.max(0,this.#r-1),(e==="upheaval"||t>this.#s)&&(this.#r=this.#o-1),e!=="none"&&
(this.#r=Math.max(1,this.#r))}mayBegin(e,t){return!this.#e.settings.rest||this.#n?
!1:this.#r===0?!0:e>200&&this.#e.random()*e>=(t?1e3:12)}begin(){this.since=this.#e.
round}epochBegan(){if(this.since!==void 0){let e=this.restedFor>=.9*this.#t;this.#t=
e?Math.min(2*this.#t,1800):600}this.since=void 0,this.#n=!1,this.#i=!1}get#s(){return Math.
min(this.#e.settings.partition.narrowest,.1)/10}get#o(){let e=Math.round(.1/this.#e.
settings.partition.narrowest);return Math.min(Math.max(e,4),10)}};var Hd=.001,Kd=24,Es=2,an=class{clock=new Ht;mixer;rest;restingOn;tookPart=!1;#e;#t;#n;#i;#r=0;#s=!1;#o=!1;constructor(e,t){
this.#e=e,this.#t=t,this.mixer=new zt(e),this.rest=new Je(e),this.#n=new nn(e.key.
attribute),this.#i=this.#S()}get epoch(){return this.clock.number}get resting(){
return this.restingOn!==void 0}get estimator(){return this.#i.estimator}get growth(){
return this.#n.growth}get commonGrowth(){return this.#n.commonGrowth}get worthAnExchange(){
return!(this.clock.inLastRound&&this.estimator.large&&this.mixer.state.spread<ae)}summary(){
return this.#i.summary??this.estimator.runningSummary(this.mixer.state)}wantsSummaryFrom(e){
return this.#i.wantsSummaryFrom(e)}estimate(){let e=this.estimator.estimate(this.#e.
slowRound,this.mixer.state);return this.#i.estimate(e,this.resting)}exactRankOf(e){
return this.#n.commonGrowth===0?this.estimator.exactRankOf(e):void 0}comparableKey(){
return this.#i.comparableKey}tick(e,t,n){this.#n.tick(e,this.#e.key.attribute,t),
this.resting?this.tookPart&&this.rest.restedFor===Es&&this.#g():this.#p(n),this.
resting&&this.#i.displaces&&this.rest.witnessOwnMove(n),this.resting&&this.rest.
over&&this.clock.mayRestart&&this.#b(this.epoch+1),this.clock.tick(e)}borrow(e,t,n){
this.wantsSummaryFrom(e)&&(this.#i.borrow(e,t),this.rest.inherit(n))}hear(e,{epoch:t,
restingOn:n,state:r,summary:o}){let i=this.clock.lead(t),a=n===void 0?this.#d(e,
i,t,r?.spread):this.#l(e,i,t,n);return o!==void 0&&this.#a(o),a}forget(){this.restingOn=
void 0,this.rest=new Je(this.#e),this.#i=this.#S(),this.#s=!1,this.#o=!1,this.#b(
this.epoch)}#a(e){if(this.#s||!this.#i.hasBorrowed)return;this.#s=!0;let t=Ke(e,
this.#e.key.tie);this.rest.witness({size:t,exact:e.exact})}#d(e,t,n,r){return t<=
0?"in step":this.#f(e)?(this.#b(n,e,r),"in step"):"refused"}#l(e,t,n,r){return this.#c(
t)?this.#u(e,n,r):(this.resting?t!==0||r!==this.restingOn:t>0)?t<0?"stranger":this.#f(
e)?(this.#b(n+1),"stranger"):"refused":"in step"}#c(e){let{hasResult:t,now:n}=this.
estimator;return t||this.resting||this.#o?!1:e>0||e===0&&n.exchanges===0}#u(e,t,n){
return!this.#i.hasBorrowed||!this.#e.settings.rest&&!this.#f(e)?"refused":(this.#o=
!0,this.clock.skipTo(t),this.estimator.now.closed=!0,this.#m(n,!1),this.#e.settings.
rest||this.#b(t+1),"in step")}#f(e){let t=this.estimator.epochs>1&&this.estimator.
now.exchanges>0;return this.clock.follows(e,t)?!0:(this.#e.warnings.raise({code:"\
epochs-hurried",message:`epochs are cut short, last by peer ${e}: some peer has \
a shorter period, or lies about its epoch`}),!1)}#p(e){let{clock:t}=this,{exchanges:n,
deal:r}=this.estimator.now;if(n===0){(t.over||r.attribute!==this.#e.key.attribute)&&
this.#b(this.epoch);return}let o=(e?.size??1/0)<=Kd;if(!(t.over&&(o||!t.stretched))||
!t.mayRestart)return;this.#h();let a=this.estimator.size;if(a===void 0||!this.#t.
mayRest()||!this.rest.mayBegin(a,this.estimator.fallback)){this.#b(this.epoch+1);
return}this.#y()}#y(){let{estimator:e}=this;this.#m(this.mixer.state.tickets.draws[0]||
1,!0),this.#t.rested(e.census,e.now.deal.round)}#g(){let{size:e}=this.estimator;
e!==void 0&&this.estimator.rest(this.#e.slowRound,this.rest.unnoticed(e))}#m(e,t){
this.restingOn=e,this.tookPart=t,this.rest.begin(),this.mixer.stop()}#h(){let e=this.
clock.nearlyOver,{exchanges:t,closed:n}=this.estimator.now;if(n)return;e&&t>=oe&&
this.#w();let r=this.estimator.close(this.mixer.state,e);r!==void 0&&this.rest.epochEnded(
r),this.#i.epochEnded(),this.estimator.fallback?this.#e.warnings.raise({code:"fa\
llback",message:"the hands disagree with the samples, so some may be forged: ran\
king by sampling"}):this.#e.warnings.clear("fallback")}#b(e,t,n=1){let r=e>>>0!==
this.epoch,o=this.rest.restedFor>Es;this.#h();let i=this.#v(this.estimator);this.
estimator.begin(i,o),this.clock.restart(e),this.mixer.deal(i.key,this.epoch,n,this.
estimator.size),this.restingOn=void 0,r&&(this.rest.epochBegan(),(this.estimator.
hasResult||t===void 0)&&this.#t.began(t))}#v(e){let{key:t,slowRound:n}=this.#e,{
attribute:r,alias:o}=us(t.attribute,e?.largeHand);return{...{attribute:t.attribute,
time:this.#n.time,round:n},key:{attribute:r,tie:t.tie},alias:o}}#S(){return new on(
this.#e,new tn(this.#v(),this.mixer.requests),this.#n)}#w(){this.#r=this.mixer.state.
spread>Hd?this.#r+1:0,(this.#r===2||this.#r===4)&&this.#t.mixesBadly()}};var Wd=8,Gd=48,dn=class{#e;#t;#n;#i=new b(Gd);#r=0;#s=0;constructor(e,t,n){this.#e=
e,this.#t=t,this.#n=n}request(e,t,n){let r=this.#t.get(e.id)?.modern===!0&&ks(n.
hand);this.#a(e,{id:t,reply:!1,state:n,floatSteps:r,wantsSummary:this.#n.wantsSummaryFrom(
e.id)})}answer(e,t,n){let r=t.revision!==void 0&&n!==void 0&&ks(n.hand),o=t.wantsSummary===
!0?this.#o():void 0;return this.#a(E(e),{id:t.id,reply:!0,state:n,floatSteps:r,summary:o}),
o}heartbeat(e){let t=this.#i.get(e.id)??I(this.#e.random);this.#i.set(e.id,t),this.#a(
e,{id:t,reply:!1,state:void 0,wantsSummary:this.#n.wantsSummaryFrom(e.id)})}takeHeartbeatReply(e,t){
return this.#i.get(e)===t&&this.#i.delete(e)}wake(e){for(let{peer:t,modern:n}of e)
n&&this.#a(t,{id:0,reply:!1,state:void 0},!1)}#o(){return this.#r!==this.#e.round&&
(this.#s=0),this.#r=this.#e.round,this.#s++<Wd?this.#n.summary():void 0}#a(e,t,n=!0){
let{epoch:r,restingOn:o,growth:i}=this.#n,{id:a,reply:d,state:l,floatSteps:c,wantsSummary:u,
summary:h}=t;this.#e.send(e,{channel:"riffle",revision:2,reply:d,id:a,link:this.#t.
state(e.id,n),epoch:r,attribute:d||l===void 0?0:this.#e.key.attribute,state:l,floatSteps:c,
restingOn:o,growth:i,wantsSummary:u,summary:h})}};function ks({attributes:s}){return[
128/4,128/2,384/4].some(e=>s[e]!==(s[e]|0))}var ln=1024,Xd=4,Vd=.003,zd=7/8,qd=3,xs=22,Yd=3,Qd=1024,cn=class{#e;#t=new Float32Array(
ln);#n=new Uint8Array(ln);#i=[];constructor(e){this.#e=e}note({samples:e,spread:t},n){
let r=t>Vd?Xd:1,o=1+n%255,i=[n];for(let a of e)for(let{tie:d}of a){if(i.includes(
d))continue;i.push(d);let l=this.#s(d);this.#n[l]||=o,this.#n[l]!==o&&(this.#t[l]+=
r)}}epochEnded(){for(let e=0;e<ln;e++)this.#t[e]*=zd;this.#n.fill(0)}beginRound(){
this.#i.length=0}admit(e,t){return this.#i.includes(e)||this.#i.length>=Qd?!1:(this.#i.
push(e),!this.#r(e,t))}#r(e,t){let n=this.#t[this.#s(e)];if(n<=xs||t.length<Yd)return!1;
let r=t.map(o=>this.#t[this.#s(o.tie)]).sort((o,i)=>o-i);return n>qd*r[r.length>>
1]+xs}#s(e){return B(e^this.#e)%ln}};var Zd=2,Jd=.25,jd=.2,el=7;function As(s,e,t){let n=Kt(t),r=Math.min(Jd,Math.sqrt(
n));s.surprise+=r*(Math.min(Zd,e/n)-s.surprise)}function Rs(s){let e=s.all.filter(
({role:n})=>n===1);if(e.length<2)return;let t=e.reduce((n,r)=>r.surprise>n.surprise?
r:n);s.putLast(t,t.surprise>jd?el:0)}var un=class{estimate;#e;#t;#n;#i;#r;#s;#o;#a;constructor(e,t,n){this.#e=e,this.#t=
n,this.#n=t,this.#o=new cn(e.key.tie),this.#i=new an(e,{began:r=>{this.#p(r)},mayRest:()=>t.
all.length>0&&t.all.every(({modern:r})=>r),rested:(r,o)=>{this.#y(r,o)},mixesBadly:()=>{
n.rewire()}}),this.#r=new dn(e,t,this.#i),this.#s=new _t(e,t)}get fallback(){return this.#i.
estimator.fallback}get resting(){return this.#i.resting}get epoch(){return this.#i.
epoch}get commonGrowth(){return this.#i.commonGrowth}get dealt(){return this.#i.
mixer.key.attribute}exactRankOf(e){return this.#i.exactRankOf(e)}summary(){return this.#i.
summary()}comparableKey(){return this.#i.comparableKey()}wake(){this.#i.rest.insist()}tick(e){
this.#d(),this.#o.beginRound(),this.#i.tick(e,this.#n.growthReports(),this.estimate),
this.resting?this.#f():this.#l(),this.#E()}viewReady(){this.#i.mixer.owesRequest&&
this.#u(this.#n.next)}receive(e,t){if(t.channel!=="riffle")return!0;if(!t.reply)
this.#g(e,t);else if(!this.#S(e,t))return!1;return this.#i.estimator.epochs===0&&
this.#E(),!0}unreachable(e){let{mixer:t}=this.#i,n=t.requests.cancel(e);n!==void 0&&
(t.takeBack(n),this.#u(this.#n.next))}linkLost(){let{rest:e}=this.#i,t=this.#n.all.
length;t<=1?e.insist():e.witness(this.estimate,t+1)}resume(){this.estimate=void 0,
this.#i.forget()}#d(){let{mixer:e}=this.#i,t=e.requests.expire();t!==void 0&&(e.
takeBack(t),this.#n.missed(t.peer),t.peer===this.#t.standIn?.id&&this.#n.all.length>
0&&(this.#t.standIn=void 0))}#l(){this.#t.seeded&&this.#i.estimator.large&&(this.#t.
seeded=!1,this.#t.rewire()),this.#i.worthAnExchange&&(this.#i.mixer.beginRound(),
this.#u(this.#c()));for(let{peer:e}of this.#s.silentGuests())this.#r.heartbeat(e)}#c(){
let e=this.#n,n=this.#i.estimator.epochs<2?e.held<2&&e.all.length<4:e.needy||e.starved;
return(e.all.length===0||n&&this.#i.clock.age%2===0?this.#t.standIn:void 0)??e.next}#u(e){
let t=e&&this.#i.mixer.ask(e);e===void 0||t===void 0||(this.#i.clock.requests++,
this.#r.request(e,t.id,t.state))}#f(){for(let{peer:t,modern:n}of this.#s.due())n?
this.#r.heartbeat(t):this.#i.rest.insist();let{standIn:e}=this.#t;e===void 0||e===
this.#a||(this.#a=e,this.#r.heartbeat(e))}#p(e){this.#o.epochEnded(),Rs(this.#n),
this.#r.wake(this.#n.all.filter(({id:t})=>t!==e))}#y(e,t){this.#a=this.#t.standIn,
e!==void 0&&this.#t.keepOnly(new Set(e.keys.map(({tie:n})=>n)),t)}#g(e,t){let n=this.#i,
r=this.#v(e,t);this.#x(e,t);let o=this.#A(e,t);if(t.state===void 0){t.id!==0&&this.#r.
answer(e,t,void 0);return}if(r&&n.rest.insist(),!o||this.resting){let i=o&&t.epoch===
n.epoch;this.#r.answer(e,t,i&&n.tookPart?n.mixer.state:void 0);return}this.#m(e,
t,t.state)}#m(e,t,n){let{epoch:r,mixer:o,estimator:i}=this.#i,a={attribute:t.attribute,
tie:this.#b(e)};if(!this.#o.admit(a.tie,this.#n.all)){this.#r.answer(e,t,void 0);
return}let d=_i(t.epoch===r?n:Ye(a,r,o.state.spread),a),l=this.#r.answer(e,t,o.state);
t.epoch!==r&&Ni(a.tie,l,o.state)||(this.#h(d,a.tie),o.takeRequest(d,t.id,i))}#h(e,t){
this.#o.note(e,t),this.#i.estimator.now.samples.add(e.samples,t)}#b(e){return this.#n.
get(e)?.tie??k(e)}#v(e,{revision:t,link:n,wantsSummary:r}){let o=n===0&&!this.#n.
has(e)&&r!==!0;return t===void 0||o&&!this.resting&&this.#i.clock.nearlyOver}#S(e,t){
let n=this.#i,r=n.mixer.requests.answer(e,t.id);if(r===void 0&&!this.#r.takeHeartbeatReply(
e,t.id))return!1;this.#x(e,t);let o=n.estimator.hasResult?void 0:t.summary;o!==void 0&&
n.borrow(e,o,t.epoch);let i=n.epoch,a=this.#A(e,t)&&t.epoch===n.epoch,d=n.epoch!==
i,l=a?t.state:void 0,c=r!==void 0&&!this.resting;return c&&l!==void 0?(d&&Ni(this.#e.
key.tie,o,l)&&n.mixer.carry(l),this.#w(e,t.id,l)):c&&!d&&n.mixer.takeBack(r),this.
viewReady(),!0}#w(e,t,n){let{mixer:r,estimator:o}=this.#i,{spread:i}=r.state;this.#e.
counters.exchanges++,this.#h(n,this.#b(e));let a=r.takeReply(_i(n,void 0),t,o),d=this.#n.
get(e);d!==void 0&&As(d,a,i)}#x(e,{link:t,revision:n,growth:r=0}){this.#n.observe(
E(e),t);let o=this.#n.get(e);o!==void 0&&(o.modern=n!==void 0,o.growth=r,o.greeted||=
!this.resting)}#A(e,t){let n=this.#i.hear(e,t),{standIn:r}=this.#t;return n==="s\
tranger"&&(r?.id===e&&this.#t.contact(r,"probe"),this.#t.rewire()),n==="in step"}#E(){
this.estimate=this.#i.estimate()??this.estimate}};var tl=256,nl=64,hn=class{#e;#t;#n=new Set;#i=new b(nl);constructor(e,t){this.#e=
e,this.#t=t}claim(e){let{id:t,addresses:n,attribute:r}=this.#e.describe(),o=vi(this.#e.
settings.name,e.epoch,{id:t,addresses:n,attribute:r});this.#t.sign(o,i=>{e.add(ft(
{id:t,addresses:n},r,i))})}offer(e,t,n){let r=t.missingFrom(n.marks??[],n.cut);this.#s(
e,!1,{epoch:t.epoch,marks:t.marks,cut:t.cut,claims:r})}answer(e,t,n){let r=t.missingFrom(
n.marks??[],n.cut);this.take(e,t,n.claims),r.length>0&&this.#s(E(e),!0,{epoch:t.
epoch,claims:r})}take(e,t,n){for(let r of n.slice(0,t.capacity)){if(this.#i.get(
e)===t.epoch)return;(r.id===this.#e.id||this.#e.admits(r.id))&&t.wouldTake(r)&&this.#r(
e,t,r)}}get busy(){return this.#n.size>0}#r(e,t,n){let r=`${t.epoch} ${n.mark}`;
if(this.#n.has(r)||this.#n.size>=tl)return;this.#n.add(r);let o=vi(this.#e.settings.
name,t.epoch,n);this.#t.verify(n.id,o,n.signature,i=>{if(this.#n.delete(r),i){t.
add(n);return}this.#e.counters.refused++,this.#i.set(e,t.epoch)})}#s(e,t,n){let r={
id:0,link:0,epoch:n.epoch,attribute:0,state:void 0};this.#e.send(e,{channel:"rif\
fle",revision:2,reply:t,...r,best:n})}};var il=2e4,rl=32,Oe=class{epoch;capacity;claims=[];digest=1;constructor(e,t){this.
epoch=e,this.capacity=t}get full(){return this.claims.length>=this.capacity}get cut(){
return this.full?this.claims.at(-1)?.attribute:void 0}get marks(){return this.claims.
map(({mark:e})=>e)}has(e){return this.claims.some(t=>t.id===e)}countAbove(e){return this.
claims.filter(t=>t.tie!==e.tie&&p(t,e)>0).length}wouldTake(e){let t=this.claims.
find(n=>Ms(n,e));return t!==void 0?e.attribute>t.attribute:!this.full||p(e,this.
claims[this.capacity-1])>0}add(e){if(!this.wouldTake(e))return;let t=this.claims.
filter(n=>!Ms(n,e));this.claims=[...t,e].sort((n,r)=>p(r,n)).slice(0,this.capacity),
this.digest=this.claims.reduce((n,{mark:r})=>B(n^r),1)||1}missingFrom(e,t=-1/0){
let n=new Set(e),r=0;return this.claims.filter(o=>o.attribute>=t&&!n.has(o.mark)).
filter(o=>(r+=rl+o.id.length+o.addresses.join("").length+o.signature.length,r<=il))}};
function Ms(s,e){return s.tie===e.tie&&s.id===e.id}var sl=10,Fs=8,ol=4,al=2,dl=3,ll=14,fn=class{finished;#e;#t;#n;#i;#r;#s=!1;#o=!1;#a=0;#d=0;#l;constructor(e,t,n,r){
this.#e=e,this.#t=t,this.#n=n,this.#i=new hn(e,r),this.#r={list:new Oe(-1,0),own:void 0}}get claims(){
return this.finished?.list.claims??[]}get busy(){return this.#i.busy}get capacity(){
return Math.max(sl,this.#e.settings.partition.seats+1)}get needed(){let{estimate:e}=this.#t;
return this.#e.settings.partition.seats>0||e!==void 0&&e.exact!==!0}get eligible(){
return this.needed&&(this.#e.settings.partition.seats>0||this.#e.describe().addresses.
length>0)}tick(){this.#t.resting===!0&&this.#u()}lost(e){(this.finished?.list.has(
e)===!0||this.#r.list.has(e))&&this.#t.wake?.()}forget(){this.finished=void 0,this.#d=
0,this.#a=0}decorate(e){if(e.best!==void 0)return e;e.epoch!==this.#r.list.epoch&&
this.#f(e.epoch);let{list:t}=this.#r;if(e.summary!==void 0&&this.finished!==void 0){
let{list:r}=this.finished;return{...e,best:{epoch:r.epoch,claims:r.missingFrom([])}}}
if(e.state===void 0)return e;if(this.#y(),!e.reply)return this.needed?{...e,digest:t.
digest}:e;let n=this.#l;return n?.id!==e.id||n.epoch!==t.epoch||n.digest===t.digest?
e:{...e,best:{epoch:t.epoch,marks:t.marks,cut:t.cut,claims:[]}}}receiveRequest({
id:e,epoch:t,digest:n,state:r}){this.#l=n===void 0?void 0:{id:e,epoch:t,digest:n},
r!==void 0&&this.#a++}receiveReply(e,{state:t,summary:n,best:r}){if(t!==void 0&&
this.#a++,r===void 0)return;let{list:o}=this.#r;n!==void 0?this.#c(e,r.epoch,r.claims):
r.epoch===o.epoch&&this.#i.offer(this.#n.get(e)?.peer??E(e),o,r)}receiveClaims(e,{
reply:t,best:n}){let{list:r}=this.#r;n?.epoch===r.epoch&&(t?this.#i.take(e,r,n.claims):
this.#i.answer(e,r,n))}#c(e,t,n){let r=this.finished?.list;(r===void 0||(t-r.epoch|
0)>0||this.#e.settings.observer&&t!==r.epoch)&&(this.finished={list:new Oe(t,this.
capacity),own:void 0}),this.finished?.list.epoch===t&&this.#i.take(e,this.finished.
list,n)}#u(){this.#a<Fs||this.finished===this.#r||(this.finished=this.#r,this.#p&&
!this.#s&&this.#t.wake?.())}#f(e){let t=this.#a>=Fs;this.#d=t?0:this.#d+1,t&&(this.
finished=this.#r),this.#d>ol&&this.forget(),this.#s=this.#p,this.#r={list:new Oe(
e,this.capacity),own:this.#e.key},this.#o=!1,this.#a=0}get#p(){let e=this.finished?.
list,t=this.#t.estimate?.size??1/0;return this.needed&&e!==void 0&&e.claims.length<
Math.min(e.capacity,t)}#y(){this.#o||this.#t.resting===!0||!this.#g()||!this.eligible||
(this.#o=!0,this.#r.own=this.#e.key,this.#i.claim(this.#r.list))}#g(){let{estimate:e}=this.#t;
if(!this.needed)return!1;if(this.#s||e===void 0||e.exact===!0)return!0;let t=this.
finished?.list.cut,{rank:n,deviation:r,size:o=1/0}=e;return 1-n<=al*this.capacity/
o+dl*r&&(t===void 0||this.#a>=ll)?!0:this.#e.key.attribute>(t??1/0)||this.#m}get#m(){
return this.finished?.list.has(this.#e.id)??!1}};var mn={requests:600,parallel:8,seconds:30};var cl=4,ul=4,hl=40,pn=class{limits;#e;#t;#n;#i;#r=[];#s=[];#o;#a=0;#d=0;constructor(e,t,n,r){
this.#e=e,this.#t=t,this.#n=n,this.#i=r,this.#o=t.othersIn(n.slice);let o=cl*Math.
max(Math.min(n.count,this.#o),10);this.limits=n.where===void 0?{requests:o,parallel:4,
seconds:10}:mn}get found(){return[...this.#r,...this.#s].slice(0,this.#n.count)}orderOf({
peer:e,age:t}){let{slice:n,partition:r}=this.#n,o=n===void 0||this.#t.sliceOf(e,
this.#e.rankOf(e),r)===n,i=this.#e.random()+Math.min(t/64,1)/2;return(o?this.#i(
e.id):ul)+(e.reached?0:1)+i}question(){let{slice:e,partition:t}=this.#n;return{slice:e??
C(t.slices,this.#e.random)??t.slices[0]}}take(e,t){let{slice:n,where:r={}}=this.#n;
if(t===void 0||n!==void 0&&t.slice!==n){this.#a++;return}if(this.#a=0,this.#o--,
!Se(t.labels,r)){this.#d++;return}t.borderline&&n!==void 0?this.#s.push(t):this.#r.
push(t)}reached(){return this.#o<=0||this.#n.where!==void 0&&this.#a>=hl||this.#r.
length>=this.#n.count}wantsMore(e){let t=Math.min(this.#n.count-this.#r.length,this.#o);
return e<t+this.#d}};var de=3,fl=45,ml=3,pl={slice:void 0,by:"rank"},yn=class{#e;#t;#n;#i=0;#r;constructor(e,t,n){
this.#e=e,this.#t=t,this.#n=n}noteOtherPartition(){this.#i=this.#e.round+fl}get trustedList(){
let e=this.#n.finished?.list;return e!==void 0&&e.capacity>this.#e.settings.partition.
seats&&this.#e.round>=this.#i?e:void 0}get seat(){let{partition:e}=this.#e.settings,
{estimate:t}=this.#t;if(e.seats===0||t===void 0)return pl;let{rank:n,deviation:r,
size:o,exact:i=!1}=t,a=o===void 0?1/0:Math.max(0,Math.round((1-n)*o)),d=this.trustedList;
if(d!==void 0){let c=this.#o(d),u=d.countAbove(c),h=d.claims.every(f=>p(c,f)<0);
return{slice:e.seatAt(h?Math.max(u,a):u),by:"list"}}let l=1-n-ml*r<=e.seats/(o??
0);return{slice:e.seatAt(a),by:i||!l?"rank":"doubtful"}}watch(){if(this.#t.resting!==
!0){this.#r=void 0;return}let{finished:e}=this.#n,t=this.#r??=e?.own??this.#e.key,
n=e!==void 0&&e.own===void 0;if(this.#e.key===t&&e?.own===t)return;let r=this.#s;
r.attribute===t.attribute&&!n||(e!==void 0&&(e.own=r),(this.#d(t,r,n)||this.#c(t,
r))&&this.#t.wake?.())}get#s(){return this.#t.comparableKey?.()??this.#e.key}#o(e){
let t=this.#s,n=this.#n.finished?.own??t,r=Math.abs(e.countAbove(t)-e.countAbove(
n)),o=e.claims.every(i=>p(t,i)<0)&&!this.#a;return r>=de||o?t:n}get#a(){let{rank:e=1,
size:t=0}=this.#t.estimate??{};return(1-e)*t<this.#n.capacity+de}#d(e,t,n){let r=this.#n.
finished?.list;if(r===void 0||!this.#n.eligible)return!1;let o=r.countAbove(t),i=r.
has(this.#e.id);if(n)return!i&&o<r.capacity;let a=this.#l(r).some(u=>t.attribute>
u!=e.attribute>u),d=r.claims.every(u=>p(t,u)<0),l=i?d&&!this.#a:o<r.capacity-1,c=Math.
abs(o-r.countAbove(e))>=de;return a||this.#e.settings.margin===0&&(l||c)}#l({claims:e}){
let{partition:t}=this.#e.settings,n=r=>t.seatAt(r)!==t.seatAt(r+1);return e.slice(
0,-1).flatMap((r,o)=>n(o)?[r.attribute/2+e[o+1].attribute/2]:[])}#c(e,t){let n=this.#t.
summary?.();return n?.exact!==!0||this.#e.settings.margin>0?!1:Math.abs(F(n,t)-F(
n,e))*n.size>de-.5}};var yl=24,bn=class{limits=mn;#e;#t;#n;#i;#r;#s;#o=new Set;#a=[];#d=0;#l;#c=[];#u=0;constructor(e,t,n){
let{keys:r,complete:o}=t.highest();this.#e=e,this.#t=t,this.#n=n,this.#i=o,this.#s=
r.at(-1);let i=d=>o?1-d/r.length:1,a=r.filter((d,l)=>d.tie!==e.key.tie&&this.#b(
d,i(l)));this.#r=new Map(a.map(d=>[d.tie,d]))}get found(){return this.#a.map(({answer:t})=>t).
sort((t,n)=>p(n.peer,t.peer)).slice(0,this.#n.count)}orderOf({peer:e}){return!this.#o.
has(e.tie)&&this.#p(e)&&(this.#u=0),this.#o.add(e.tie),this.#h(e)?-this.#m(e).attribute:
1/0}question(e){let{slice:t,partition:n}=this.#n,r=this.#g().slice(0,32);return{
slice:t??n.at(this.#e.rankOf(e)||1),ties:r,highest:!this.#i}}take(e,t){let{slice:n,
where:r={}}=this.#n,o=this.#m(e);this.#u++,this.#d++,!(t===void 0||!Se(t.labels,
r))&&(n!==void 0&&t.slice!==n||(this.#a.push({key:p(t.peer,o)<0?t.peer:o,answer:t}),
this.#a.sort((i,a)=>p(a.key,i.key)),this.#f()))}reached(e){if(this.#n.count===0)
return!0;if(e.some(o=>this.#p(o)))return!1;let t=this.#l,n=t!==void 0&&this.#s!==
void 0&&p(t,this.#s)>=0;return(this.#i||n)&&this.#g().length===0||this.#u>=yl}wantsMore(e){
return e<this.#n.count+de+this.#d-this.#a.length}#f(){let e=this.#a.at(this.#n.count-
1)?.key;e!==void 0&&(this.#l=e,this.#c=[...this.#r.values()].filter(t=>p(t,e)<0).
slice(0,de-1))}#p(e){return this.#h(e)&&this.#y(this.#m(e))}#y(e){return this.#l===
void 0||p(e,this.#l)>0||this.#c.includes(e)}#g(){return[...this.#r.values()].filter(
({tie:t})=>!this.#o.has(t)).filter(t=>this.#y(t)).map(({tie:t})=>t)}#m(e){return this.#r.
get(e.tie)??e}#h(e){return this.#r.has(e.tie)||this.#b(e,this.#e.rankOf(e))}#b(e,t){
let{slice:n,partition:r}=this.#n;return n===void 0||this.#t.sliceOf(e,t,r)===n}};var Os=12,bl=8,gl=3,gn=class{#e;#t;#n;constructor(e,t,n){this.#e=e,this.#t=t,this.#n=
n}all(){let{directory:e,view:t,links:n}=this.#t,r=(this.#n?.claims??[]).map(({id:a,
addresses:d,attribute:l,tie:c})=>({id:a,addresses:d,attribute:l,tie:c,rank:1,reached:!0})),
o=(n?.all??[]).flatMap(({described:a})=>a?.peer??[]);return[...[...r,...o].filter(
({addresses:a})=>a.length>0).map(a=>({peer:a,age:0})),...e.everyone(),...t.sample(
1/0)]}for(e,t){let{ties:n=[],highest:r=!1,range:o}=e,i=o?.lower===1,a=n.length>0||
r||i?this.#r():[],d=a.filter(({peer:f})=>n.includes(f.tie)),l=r?a.filter(this.#i):
[],c=i?a.slice(0,Os):this.#s(e,t),u=X(c,Os,this.#e.random),h=this.#t.view.sample(
Math.max(0,gl-u.length));return Ts([...d,...l.slice(0,bl),...u,...h]).slice(0,16)}#i=({
peer:e})=>this.#n?.finished?.list.has(e.id)!==!0;#r(){return Ts(this.all()).sort(
(e,t)=>p(t.peer,e.peer))}#s({slice:e,range:t},n){let{directory:r}=this.#t;if(n)return r.
members(e);let{lower:o=0,upper:i=1}=t??{};return r.everyone().filter(({peer:a})=>a.
rank>o&&a.rank<=i)}};function Ts(s){let e=new Set;return s.filter(({peer:{id:t}})=>!e.
has(t)&&e.add(t))}var Sl=1024,vl=3,wl=3,Sn=class{#e;#t;#n;#i;#r=new Map;#s=new Set;#o=new Map;#a;constructor(e,t,n,r,o){
this.#e=e,this.#t=t,this.#n=n,this.#i=r,this.#a=o}get found(){return this.#i.found}get done(){
return this.#o.size===0&&!this.#p()||this.#a>=this.#i.limits.seconds?!0:this.#i.
reached([...this.#o.values(),...this.#r.values()].map(({peer:t})=>t))}consider(e){
for(let t of e){let{peer:n}=t;if(this.#s.has(n.id)||n.addresses.length===0||!this.#e.
admits(n.id))continue;let r=this.#i.orderOf(t),o=this.#r.get(n.id);o===void 0&&this.#r.
size>=Sl&&this.#u(),(o===void 0||r<o.order-vl)&&this.#r.set(n.id,{peer:n,order:r})}}advance(){
let{limits:e}=this.#i;for(;this.#p()&&this.#f(wl)<e.parallel;){if(!this.#i.wantsMore(
this.#f(1)))return;this.#d([...this.#r.values()].reduce((t,n)=>n.order<t.order?n:
t).peer)}}receive(e,t,n){let r=this.#o.get(e);return r?.id!==t.id?!1:(this.#o.delete(
e),this.#i.take(r.peer,this.#l(t,n)),this.consider(t.entries),!0)}unreachable(e){
this.#o.delete(e)}tick(){this.#a++}#d(e){let t=I(this.#e.random),{slice:n,ties:r,
highest:o}=this.#i.question(e);this.#r.delete(e.id),this.#s.add(e.id),this.#o.set(
e.id,{peer:e,id:t,sentAt:this.#a});let i={slice:n.index,range:{lower:n.lower,upper:n.
upper},ties:r,highest:o},a={borderline:!1,sender:void 0,entries:[]};this.#e.send(
e,{channel:"find",revision:2,reply:!1,id:t,...i,...a})}#l({sender:e,slice:t,labels:n,
borderline:r},o){if(e===void 0||e.addresses.length===0)return;let{partition:i}=this.#n,
a=o===i.fingerprint,l=(a?i.slices[t]:this.#t.sliceOf(e,e.rank,i))??(this.#c(e)?i.
atPlace(0,1):void 0);return l&&{peer:e,slice:l,labels:n??be,borderline:a&&r}}#c(e){
let{keys:t,complete:n}=this.#t.highest();return n&&t.length===1&&t[0].tie===e.tie}#u(){
let e=[...this.#r.values()].reduce((t,n)=>n.order>=t.order?n:t);this.#r.delete(e.
peer.id)}#f(e){return[...this.#o.values()].filter(({sentAt:t})=>this.#a-t<e).length}#p(){
return this.#r.size>0&&this.#s.size<this.#i.limits.requests}};var El=3,Cs=1024,kl=1024,Is=1.5,vn=class{#e;#t;#n;#i;#r=new b(kl);#s=[];constructor(e,t,n,r){
this.#e=e,this.#t=t,this.#n=n,this.#i=new gn(e,t,r)}get searching(){return this.#s.
length>0}start(e,t){if(this.#s.length>=Cs)throw new me(Cs);let n={query:e,finish:t,
search:void 0,waited:0};return this.#s.push(n),this.#a(),()=>{this.#s=this.#s.filter(
r=>r!==n)}}tick(){for(let e of this.#s)e.waited++,e.search?.tick();this.#a()}receive(e,t,n){
if(!t.reply){this.#o(e,t,n);return}let r=this.#s.find(({search:a})=>a?.receive(e,
t,n));if(r===void 0){this.#e.counters.refused++;return}let{sender:o,labels:i=be}=t;
o!==void 0&&this.#t.directory.add(o,0),o!==void 0&&r.query.where!==void 0&&this.#r.
set(e,{peer:o,labels:i}),this.#a()}unreachable(e){this.#r.delete(e);for(let{search:t}of this.#s)
t?.unreachable(e);this.#a()}#o(e,t,n){let{settings:{partition:r},borderline:o,labels:i,
slice:a}=this.#e,d=n===r.fingerprint;if(d&&r.slices[t.slice]===void 0){this.#e.counters.
refused++;return}let l=this.#i.for(t,d),c={slice:a?.index??-1,borderline:o,sender:this.#e.
describe(),labels:i},u={channel:"find",revision:2,reply:!0,id:t.id};this.#e.send(
E(e),{...u,...c,entries:l})}#a(){for(let e=0;e<Math.min(El,this.#s.length);e++){
let t=this.#s[e],n=t.search??=this.#d(t);n.done?(this.#s.splice(e--,1),t.finish(
n.found)):n.advance()}}#d({query:e,waited:t}){let{where:n,order:r}=e,o=d=>{let l=this.#r.
get(d)?.labels;return l===void 0||n===void 0?0:Se(l,n)?-Is:Is},i=r==="best"?new bn(
this.#e,this.#n,e):new pn(this.#e,this.#n,e,o),a=new Sn(this.#e,this.#n,e,i,t);return a.
consider(this.#i.all()),n!==void 0&&a.consider([...this.#r.values()].map(({peer:d})=>({
peer:d,age:0}))),a}};var xl=8,Al=16,Ps=6,Rl=20,Ml=5e3,Fl=3,Ol=8,Ls=12,Tl=100,Cl=1e4,Il=2,Pl=.1,Ll=8,wn=class{#e;#t;#n=new b(
xl);#i=[];#r=0;#s=-1/0;#o=1;#a=Ps;constructor(e,t){this.#e=e,this.#t=X([...t],t.
length,e.random)}introduce(e){this.#i.some(({id:t})=>t===e.id)||this.#i.push(e)>
Al&&this.#i.shift()}lose(e){e.addresses.length===0||this.#n.has(e.id)||this.#n.set(
e.id,{peer:e,since:this.#e.round})}forget(e){let t=this.#n.get(e);return t===void 0?
!1:(this.#n.delete(e),this.#s=Math.min(this.#s,this.#e.round-Ls+2),this.#e.round-
t.since>Tl)}plan(e,t,n){let{round:r,random:o}=this.#e;e||(this.#o=1);let i=r-this.#s>=
(e?this.#o:Ls),a=this.#d(e);if(!i)return{peers:a,seeds:[]};let d=this.#s===-1/0;
this.#s=r,e&&(this.#o=Math.min(2*this.#o,Ol));let l=t&&this.#n.size===0?Pl:Il,u=this.#t.
length>0&&(e||o()*n<l)?this.#l(d?Fl:1):[],h=e||!t||o()*n<Ll;return{peers:[...a,...h?
this.#c(e):[]],seeds:u}}#d(e){let t=Math.min(1/Rl,this.#e.settings.period/Ml);return this.#a=
Math.min(this.#a+t,Ps),e?this.#i.splice(0,1):this.#i.length===0||this.#a<1?[]:(this.#a--,
this.#i.splice(0,1))}#l(e){let t=Math.min(e,this.#t.length);return Array.from({length:t},
()=>this.#t[this.#r++%this.#t.length])}#c(e){for(let[t,n]of this.#n)if(this.#n.delete(
t),!(!e&&this.#e.round-n.since>Cl))return this.#n.set(t,n),[n.peer];return[]}};var En=class{#e;#t;#n=100;#i=0;#r=0;#s;constructor(e,t){this.#e=e,this.#t=t,this.#s=
.25+e.random()}get hurried(){return this.#n<12}rewire(){this.#n=2}answered(e){this.#r=
e?0:this.#r+1}take(){let{slowRound:e,random:t,settings:n}=this.#e,{wanted:r,missing:o,
all:i}=this.#t;if(r===0)return 0;if(this.#e.round===1)return o;let a=this.#r<4?0:
Math.min(2**(this.#r-2),100);return e-this.#i<a?0:o>0&&i.length<3||o>r/2?(this.#i=
e,1):(e-this.#i)*Math.min(1,n.period/500)<this.#s*Math.min(this.#n,o>0?12:1/0)?0:
(this.#i=e,this.#s=.75+t()/2,this.#n=Math.min(this.#n*1.5,100),1)}};var kn=class{#e;#t;#n=new Map;constructor(e){this.#e=e,this.#t=Math.max(2,5500/e.
settings.period)}get(e){return this.#n.get(e)}has(e){return this.#n.has(e)}hasRoomFor(e){
return this.#n.size<16&&!this.has(e)}count(e,t=1/0){let n=0;for(let r of this.#n.
values())r.purpose===e&&this.#i(r.sentAt)<=t&&n++;return n}overdue(){let{round:e}=this.#e,
t=[];for(let n of this.#n.values())this.#e.isSending(n.peer.id)&&this.#i(n.sentAt)<
3e4&&(n.leftAt=e),e-n.leftAt>this.#t&&t.push(n);return t}add(e){this.#n.set(e.peer.
id,e)}remove(e){this.#n.delete(e)}clear(){this.#n.clear()}#i(e){return(this.#e.round-
e)*this.#e.settings.period}};var _l=2,Nl=4,_s=4,Dl=3e3,$l=60,Ul=64,xn=class{standIn;seeded=!1;#e;#t;#n;#i;#r;#s;#o=new b(
Ul);#a=0;constructor(e,t,n){let{view:r,links:o}=t;this.#e=e,this.#t=t,this.#r=n,
this.#n=Math.min(r.capacity>>1,o===void 0?16:Nl),this.#i=o&&new En(e,o),this.#s=
new kn(e)}expire(){let{links:e}=this.#t;for(let{peer:n,purpose:r}of this.#s.overdue())
this.#e.counters.failures++,r==="shuffle"&&e!==void 0?this.#s.remove(n.id):this.
unreachable(n.id);let t=e?.takeSilent();t!==void 0&&this.unreachable(t.id)}tick(){
let{links:e}=this.#t;if(e===void 0||this.#i===void 0){this.#d();return}this.#l(e,
this.#i),this.#c(e,this.#i)}contact(e,t){let n=this.#t.links?.has(e.id)??!1;this.#e.
admits(e.id)&&!n&&this.#y(e,t)}rewire(){this.#i?.rewire()}receive(e){let{view:t,
links:n,directory:r}=this.#t,{sender:o,reply:i}=e,a=i?this.#s.get(o.id):void 0;if(i&&
a?.id!==e.id)return;let d=({peer:h})=>h.id!==o.id&&this.#e.admits(h.id),l=e.entries.
filter(d).slice(0,this.#n),c=a===void 0?this.#u(e):this.#f(a,e);(a===void 0||this.#p(
a,l.length))&&l.push({peer:o,age:0});let u=n?.get(o.id);u!==void 0&&(u.modern=e.
revision!==void 0),t.merge(o,l,c),r.add(o,0);for(let{peer:h,age:f}of l)r.add(h,f);
for(let{peer:h,age:f}of e.fellows)this.#e.admits(h.id)&&r.add(h,f);return l}showView({
id:e,sender:t}){let{view:n}=this.#t;n.expire(),this.#m(E(t.id),0,{reply:!0,id:e,
link:0,entries:n.sample(this.#n)})}unreachable(e){let{view:t,links:n,contacts:r}=this.#t,
o=n?.get(e),i=o?.peer??this.#s.get(e)?.peer??t.get(e)?.peer,a=o?.role===1||i?.reached!==
!1;i!==void 0&&a&&r.lose(i),this.drop(e)}drop(e){let{view:t,links:n,directory:r}=this.#t;
this.standIn?.id===e&&(this.standIn=void 0),this.#s.remove(e),n?.has(e)===!0&&(n.
remove(e),this.#r(e)),t.remove(t.get(e)),r.remove(({peer:o})=>o.id===e),this.#h(
e)}keepOnly(e,t){let{view:n,directory:r}=this.#t,o=({peer:i,saidAt:a})=>!e.has(i.
tie)&&a<t;n.entries=n.entries.filter(i=>!o(i)),r.remove(o)}resume(){let{view:e,links:t,
contacts:n,directory:r}=this.#t;this.#s.clear();for(let{peer:o}of[...e.entries,...t?.
all??[]])n.lose(o);e.entries=[],r.clear()}#d(){let{view:e}=this.#t;if(e.expire(),
this.#s.count("shuffle")>=_l)return;let t=e.oldest(({peer:n})=>!this.#s.has(n.id));
t===void 0||!this.#y(t.peer,"shuffle")||e.entries.length>this.#n&&e.remove(t)}#l(e,t){
if(this.#s.count("link",Math.max(Dl,this.#e.settings.period))>0)return;let{view:n}=this.#t;
for(let r=t.take();r>0;r--){let o=n.oldest(({peer:{id:i}})=>!e.has(i)&&!this.#s.
has(i)&&!this.#b(i));o!==void 0&&this.#y(o.peer,"link")&&n.remove(o)}}#c(e,t){let{
slowRound:n,random:r,key:o}=this.#e;if(n<this.#a)return;this.#t.view.expire();let i=C(
e.all,r);i!==void 0&&this.#y(i.peer,"shuffle");let a=_s-(n+o.tie)%_s;this.#a=n+(t.
hurried?1:a)}#u({id:e,link:t,sender:n,entries:r,needy:o}){let{view:i,links:a}=this.#t;
t===0&&r.length===0&&a?.has(n.id)===!1&&a.servedAsSeed(),o===!0&&t===1&&a?.has(n.
id)===!1&&a.makeRoom(),a?.observe(n,t),i.expire();let l=i.sample(this.#n,n.tie),
c=a?.state(n.id,!1)??0,u=a?.describe(n)??[];return this.#m(E(n.id),n.rank,{reply:!0,
id:e,link:c,entries:[...l,...u]}),l}#f({peer:e,purpose:t,given:n},{sender:r,link:o}){
let{view:i,links:a}=this.#t;return this.#s.remove(r.id),this.seeded||=t==="join"&&
i.entries.length===0,t!=="shuffle"&&o===0&&(this.standIn=e),a===void 0||(t==="li\
nk"&&this.#i?.answered(o!==0),Gi(t)?o===0?this.#h(r.id):a.hold(r.addresses.length>
0?r:e):a.observe(r,o)),n}#p({purpose:e},t){let{view:n,links:r}=this.#t;return t>=
n.capacity>>1?!1:e==="join"?t===0||t<this.#n-1:r!==void 0||!n.full}#y(e,t){if(!this.#s.
hasRoomFor(e.id))return!1;let{random:n,round:r}=this.#e,{view:o,links:i}=this.#t,
a=I(n),d=i===void 0?this.#n-1:this.#n,l=this.#e.settings.observer?[]:o.sample(d,
e.tie);this.#s.add({peer:e,id:a,given:l,sentAt:r,leftAt:r,purpose:t});let c=this.#g(
e.id,t),u=Gi(t)&&i?.needy;return this.#m(e,e.rank??0,{reply:!1,id:a,link:c,entries:l,
needy:u}),!0}#g(e,t){let{links:n}=this.#t;return n===void 0||n.wanted===0?0:Gi(t)?
1:n.state(e,!1)}#m(e,t,{reply:n,id:r,link:o,entries:i,needy:a}){let d=this.#t.directory.
fellowFor(e.id,t),l=this.#e.describe(),c=2;this.#e.send(e,{channel:"shuffle",revision:c,
reply:n,id:r,link:o,sender:l,entries:i,fellows:d,needy:a})}#h(e){this.#o.set(e,this.#e.
slowRound+$l)}#b(e){return(this.#o.get(e)??0)>this.#e.slowRound}};function Gi(s){
return s==="link"||s==="probe"}var Bl=128,Hl=12,Kl=100,Vi=16,Ns=48,Xi=-1e6,Ds={start:0,end:Vi},An=class{home=-1;#e;#t=0;#n=0;#i=[];#r=new Uint32Array(
0);#s=new Int32Array(0);constructor(e){this.#e=e,this.repartition()}repartition(){
let e=this.everyone();this.#t=Math.min(this.#e.settings.partition.slices.length,
Kl),this.#n=Math.min(Hl,Math.max(2,Math.floor(Bl/this.#t)));let t=Vi+this.#t*this.#n;
this.#i=new Array(t),this.#r=new Uint32Array(t),this.#s=new Int32Array(t).fill(Xi),
this.home=-1;for(let{peer:n,age:r}of e)this.add(n,r)}add(e,t){if(e.rank===0||e.addresses.
length===0||t>Ns)return;let n=this.#o(e),r=this.#d(e,n===this.home?Ds:this.#a(n)),
o=this.#e.slowRound-t;this.#s[r]>o||(this.#i[r]=e,this.#r[r]=e.tie,this.#s[r]=o)}remove(e){
this.#i.forEach((t,n)=>{e({peer:t,saidAt:this.#s[n]})&&(this.#s[n]=Xi)})}clear(){
this.#s.fill(Xi)}members(e){return(e===this.home?this.#l(Ds):[]).concat(this.#l(
this.#a(e))).filter(({peer:n})=>this.#o(n)===e)}everyone(){return this.#l({start:0,
end:this.#i.length})}fellowFor(e,t){if(t===0)return[];let n=C(this.members(this.#e.
settings.partition.indexAt(t)),this.#e.random);return n===void 0||n.peer.id===e?
[]:[n]}#o({rank:e}){return this.#e.settings.partition.indexAt(e)}#a(e){let t=Math.
floor(e*this.#t/this.#e.settings.partition.slices.length),n=Vi+t*this.#n;return{
start:n,end:n+this.#n}}#d({tie:e},{start:t,end:n}){let r=t;for(let o=t;o<n;o++){
if(this.#r[o]===e)return o;this.#s[o]<this.#s[r]&&(r=o)}return r}#l({start:e,end:t}){
let n=[];for(let r=e;r<t;r++){let o=this.#e.slowRound-this.#s[r];o<=Ns&&n.push({
peer:this.#i[r],age:o})}return n}};var zi=4,qi=2,Wl=28,Gl=300,Xl=10,$s=3,Vl=16,Us=4,Rn=class{all=[];held=0;#e;#t=new Map;#n=1/0;#i;#r=0;#s=-1/0;constructor(e){
this.#e=e}get next(){let t=this.held>=zi?this.all.filter(({role:n})=>n!==2):this.
all;return(t.find(({waitsUntil:n})=>n<=this.#e.round)??t.at(0))?.peer}get wanted(){
let e=Math.max(qi,Math.floor(this.#n/2));return Math.min(zi,e,this.#n)}get missing(){
return Math.min(this.wanted,this.#n-this.#o)-this.held}get starved(){return this.#n<=
qi}get needy(){return this.all.length<Math.min(qi,this.#n)}get(e){return this.#t.
get(e)}has(e){return this.#t.has(e)}limitTo(e){for(this.#n=e;this.held>this.wanted;)
this.#l(1);for(;this.#o>this.#a;)this.#l(2)}hold(e){this.remove(e.id),this.all.unshift(
this.#c(e,1)),this.held++,(this.held>this.wanted||this.held+this.#o>this.#n)&&this.#l(
1)}servedAsSeed(){this.#r=this.#e.round+Gl}makeRoom(){let{round:e}=this.#e;!(this.#o>
0&&this.#o>=this.#a)||e-this.#s<Xl||(this.#s=e,this.#l(2))}observe(e,t){let n=this.
get(e.id);n===void 0?t===1&&this.#d()&&this.all.push(this.#c(e,2)):t===0||t===2&&
n.role===2?this.remove(e.id):(n.misses=0,n.heardAt=this.#e.round,n.checkAt=void 0,
e.addresses.length>0&&(n.peer=e))}describe(e){let t=this.get(e.id);if(t===void 0)
return[];let{round:n}=this.#e,r=t.described;t.described={peer:e,round:n};let o=r?.
peer.addresses.some(i=>!e.addresses.includes(i))??!1;return r!==void 0&&o?[{peer:r.
peer,age:Math.min(n-r.round,65535)}]:[]}state(e,t){let n=this.get(e);return n===
void 0?0:(n.role===0?this.remove(e):t&&this.putLast(n),n.role)}putLast(e,t=0){t>
0&&(e.waitsUntil=this.#e.round+t),this.all.splice(this.all.indexOf(e),1),this.all.
push(e)}missed(e){let t=this.get(e);if(t===void 0)return;let n=this.#e.round-t.heardAt,
r=n>Vl?$s-1:$s;t.misses++,t.misses>=r&&n>this.#e.patience&&this.giveUp(t)}disconnected(e){
let t=this.get(e),{round:n}=this.#e;if(t===void 0||t.peer.addresses.length===0)return;
let r=n-t.heardAt<Us;t.checkAt=t.role===1&&!r?n:n+Us}giveUp(e){this.#i=e}growthReports(){
let e=[];for(let{modern:t,growth:n}of this.all)t&&n!==void 0&&e.push(n);return e}takeSilent(){
let e=this.#i;return this.#i=void 0,e?.misses?e:void 0}remove(e){let t=this.get(
e);t!==void 0&&(t.role===1&&this.held--,this.#t.delete(e),this.all.splice(this.all.
indexOf(t),1))}get#o(){return this.all.reduce((e,{role:t})=>e+ +(t===2),0)}get#a(){
return this.#n-Math.max(this.held,Math.ceil(this.wanted/2))}#d(){let e=this.#e.round<
this.#r?zi:Wl;return this.all.length-this.held<e&&this.#o<this.#a}#l(e){let t=this.
all.filter(n=>n.role===e).reduce((n,r)=>r.since<n.since?r:n);t.role=0,e===1&&this.
held--,this.all.splice(this.all.indexOf(t),1),this.all.unshift(t)}#c(e,t){let{round:n}=this.#e,
{id:r}=e,o={modern:!1,greeted:!1,growth:void 0,described:void 0,checkAt:void 0},
i={misses:0,surprise:0,waitsUntil:0,heardAt:n,since:n},a={id:r,tie:k(r),peer:e,role:t,
...o,...i};return this.#t.set(r,a),a}};var Mn=class{#e;#t=[];#n=[];#i;#r;constructor(e){this.#e=e}sent(e){if(e.channel===
"riffle"&&!e.reply&&e.state!==void 0&&this.#s(e.attribute),e.channel!=="shuffle")
return;let n=e.sender.addresses.filter(r=>!this.#n.includes(r));n.length>0&&(this.#n=
[...n,...this.#n].slice(0,64))}received(e,t){this.#s(t),this.#i??=this.#e.round,
e.channel==="riffle"&&this.#o(e),e.channel==="shuffle"&&this.#a(e)}#s(e){this.#t.
includes(e)||(this.#t=[e,...this.#t].slice(0,64))}#o({epoch:e,state:t}){let{round:n,
key:r}=this.#e;if(!(this.#r===void 0||(e-this.#r|0)>0)||t===void 0)return;if(this.#r===
void 0||n-(this.#i??n)<10){this.#r=e;return}let{attributes:i,ties:a}=t.hand;for(let d=a.
indexOf(r.tie);d>=0;d=a.indexOf(r.tie,d+1)){let l=i[d];this.#t.includes(l)||this.#d(
`with the attribute ${l}`)}}#a({entries:e}){let{id:t,round:n}=this.#e;for(let{peer:r,
age:o}of e){if(r.id!==t||o>n-10)continue;let i=r.addresses.find(a=>!this.#n.includes(
a));i!==void 0&&this.#d(`at ${i}`)}}#d(e){let t=`this node's id is also in use b\
y another node, ${e}, so both are ranked wrongly. Give each machine a key of its\
 own; a key file may have been copied`;this.#e.warnings.raise({code:"duplicate-i\
d",message:t})}};var zl=64,Fn=class{entries=[];capacity;#e;#t;constructor(e){this.#e=e,this.capacity=
e.settings.viewSize,this.#t=Math.max(zl,2*this.capacity)}get full(){return this.
entries.length>=this.capacity}replace(e){this.entries=e.map(t=>({peer:t,saidAt:this.#e.
slowRound,source:t.tie}))}expire(){let e=this.#e.slowRound-this.#t;this.entries=
this.entries.filter(({saidAt:t})=>t>=e)}get(e){return this.entries.find(({peer:t})=>t.
id===e)}remove(e){e!==void 0&&this.entries.splice(this.entries.indexOf(e),1)}sample(e,t){
let{slowRound:n,random:r}=this.#e,o=this.entries.filter(({peer:i})=>i.tie!==t);return X(
o,e,r).map(({peer:i,saidAt:a})=>({peer:i,age:n-a}))}oldest(e){let t;for(let n of this.
entries)(t===void 0||n.saidAt<t.saidAt)&&e(n)&&(t=n);return t}merge(e,t,n){let r=e.
tie,o=n.map(({peer:i})=>i);for(let{peer:i,age:a}of t)i.addresses.length===0||a>this.#t||
this.#n({peer:i,saidAt:this.#e.slowRound-a,source:r},o)}#n(e,t){let n=this.entries.
find(({peer:a})=>a.tie===e.peer.tie&&a.id===e.peer.id);if(n!==void 0&&n.saidAt>e.
saidAt)return;let r=({source:a})=>a===e.source,o=n?.source!==e.source&&this.#s(r)>=
this.capacity>>1;if(o&&n!==void 0)return;let i=o?this.oldest(r):n??this.#i(e.peer,
t);i===void 0?this.entries.push(e):Object.assign(i,e)}#i(e,t){if(!this.full)return;
let n=this.#r(e);for(;n===void 0&&t.length>0;){let r=t.shift();n=this.entries.find(
({peer:o})=>o===r)}return n??this.oldest(()=>!0)}#r(e){let t=({peer:r})=>!r.reached;
return this.#s(t)+ +!e.reached>Math.max(1,this.capacity>>2)?this.oldest(t):void 0}#s(e){
return this.entries.reduce((t,n)=>t+Number(e(n)),0)}};var ql=300,On=class{reading;value;#e;#t;#n;#i=0;constructor(e,{smoothing:t,period:n},r){
this.#e=r,this.#t=t/n,this.#n=typeof e=="function"?e:void 0,this.reading=ye("att\
ribute",typeof e=="function"?Yl(e):e),this.value=this.reading}get mature(){return this.#i>=
Math.min(this.#t,ql)}set(e){this.reading=ye("attribute",e),this.#n=void 0,this.#t===
0&&(this.value=this.reading)}refresh(e){if(this.#n!==void 0&&this.#r(this.#n),this.#i+=
e,this.value===this.reading)return;let t=this.#t===0?1:1-.5**(e/this.#t),n=Math.
max(t,e/(this.#i+1));this.value=(1-n)*this.value+n*this.reading+0}#r(e){try{this.
reading=ye("its result",e()),this.#e.clear("attribute-failed")}catch(t){let n=`t\
he attribute function failed, so ${this.reading} stays: ${U(t)}`;this.#e.raise({
code:"attribute-failed",message:n,cause:t})}}};function Yl(s){let e;try{e=s()}catch(t){
e=`an error: ${U(t)}`}if(Number.isFinite(e))return e;throw new m("attribute","a \
function whose first result is a finite number",e)}var Ql=30,Zl=480,Jl=.1,je=class{slice;rank;#e;#t;#n;#i=Ql;constructor(e){this.#e=
e}update(e,t,n=0){if(e===this.#t&&this.#n===void 0||(this.#t=e,e===void 0))return;
let{size:r,rank:o}=e;this.rank=Math.min(1,r===void 0?Math.max(o,1e-9):Math.max(1,
Math.round(o*r))/r);let i=this.#e.at(this.rank);if(this.slice!==void 0&&i!==this.
slice){let a=-Bs(this.slice,e)-n;if(n>0&&a<0){this.#n=void 0;return}if(e.noise>0&&
a<e.noise){if(this.#n??=t,t-this.#n<this.#i)return;this.#i=Math.min(2*this.#i,Zl)}}
this.slice=i,this.#n=void 0}get borderline(){if(this.slice===void 0||this.#t===void 0)
return!1;let{lower:e,upper:t}=this.slice,n=Math.min(2*this.#t.noise,Jl*(t-e));return Bs(
this.slice,this.#t)<n}get chance(){if(this.slice===void 0||this.#t===void 0)return 0;
let{rank:e,deviation:t,size:n}=this.#t,r=o=>jl((Yi(o,n)-e)/t);return r(this.slice.
upper)-r(this.slice.lower)}};function Bs({lower:s,upper:e},{rank:t,size:n}){return Math.
min(t-Yi(s,n),Yi(e,n)-t)}function Yi(s,e){return s===0?-1/0:s===1?1/0:e===void 0?
s:De(s,e)}function jl(s){return 1/(1+Math.exp(-1.5976*s*(1+.04417*s*s)))}var ec=40,tc=200,nc=.95,ic=.99,Hs=.5,Tn=class{slice;seats;#e;#t;#n;#i;#r;#s=1/0;constructor(e,t,n){
this.#e=e,this.#t=t,this.#n=n,this.seats=n&&new yn(e,t,n),this.#i=new je(e.settings.
partition)}get rank(){return this.slice&&this.#i.rank}get network(){return this.#e.
settings.observer?this.#t.summary?.():this.#t.estimate}get chance(){if(this.slice===
void 0)return 0;let{slice:e,by:t}=this.#r??{};return t==="doubtful"?Hs:e===void 0?
this.#i.chance:t==="list"?ic:Hs}get borderline(){return this.#r?.slice===void 0&&
this.#i.borderline}get settled(){let{estimate:e}=this.#t;return e===void 0?!1:e.
settled&&this.#r?.by!=="doubtful"||this.#e.round-this.#s>=tc}repartition(){this.#i=
new je(this.#e.settings.partition),this.#t.estimate===void 0&&(this.slice=void 0)}update(e){
let{round:t,settings:n}=this.#e,{estimate:r}=this.#t,o=e&&t-this.#s>=ec;this.#i.
update(r,t,o?n.margin:0),r!==void 0&&(this.#r=this.seats?.seat,!(this.#r?.by==="\
doubtful"&&this.slice===void 0)&&(this.slice=this.#r?.slice??this.#i.slice,this.#s=
Math.min(this.#s,t)))}sliceOf(e,t,n){let r=n.seats===0?-1:this.#o.findIndex(({tie:i})=>i===
e.tie);return(r<0?void 0:n.seatAt(r))??(t>0?n.at(t):void 0)}highest(){let e=this.#t.
summary?.();return e?.exact===!0?{keys:e.keys.toReversed(),complete:!0}:{keys:this.#n?.
claims??[],complete:!1}}othersIn(e){let{partition:t,margin:n,observer:r}=this.#e.
settings,{size:o=0,exact:i=!1}=this.network??{},a=+(!r&&(e===void 0||e===this.slice));
if(e?.count!==void 0)return e.count-a;let d=r?this.#t.resting===!0:this.#e.confidence>=
nc;return!i||!d?1/0:e===void 0?o-a:n>0||t.seats>0?1/0:Math.round(o*(De(e.upper,o)-
De(e.lower,o)))-a}get#o(){return this.seats?.trustedList?.claims??this.highest().
keys}};var rc=3,Ks=10,Cn=class{#e;#t=-1/0;#n=-1/0;constructor(e){this.#e=e}get alone(){
return this.#i>this.#r}get inTouch(){let e=(Ks-this.#i)/(Ks-this.#r);return Math.
min(1,Math.max(0,e))}heard(){this.#t=this.#e.round}rested(){this.#n=this.#e.round}get#i(){
return this.#e.round-this.#t}get#r(){return this.#n>=this.#t?Re+2:rc}};var sc=2e3,oc=40,ac=.5,dc=200,In=class{id;random;patience;warnings;counters={exchanges:0,
failures:0,refused:0};membership;finder;algorithm;settings;key;labels;round=0;ticks=0;slowRound=0;#e;#t;#n;#i;#r;#s;#o=new Cn(
this);#a=new Mn(this);#d=!1;constructor(e,t,n){this.id=n.id,this.settings=e,this.
labels=e.labels,this.random=n.random,this.patience=Math.max(2,Math.ceil(sc/e.period)),
this.warnings=n.warnings,this.#e=n,this.#t=new On(t,e,this.warnings),this.key={attribute:this.#t.
value,tie:k(this.id)};let r=new Fn(this),o=e.algorithm==="riffle"?new Rn(this):void 0;
this.membership={view:r,links:o,contacts:new wn(this,n.seeds),directory:new An(this)},
this.#n=new xn(this,this.membership,i=>{this.#m(i)}),this.algorithm=this.#l(),this.#i=
o&&new fn(this,this.algorithm,o,n.notary),this.#r=new Tn(this,this.algorithm,this.#i),
this.#s=new Lt(this,this.algorithm,r),this.finder=new vn(this,this.membership,this.#r,
this.#i),e.observer&&o?.limitTo(0)}get slice(){return this.#r.slice}get rank(){return this.#r.
rank}get size(){return this.#r.network?.size}get confidence(){return(this.algorithm.
fallback===!0?ac:1)*this.#r.chance*this.#o.inTouch}get alone(){return this.#o.alone}get resting(){
return this.algorithm.resting??!1}get reading(){return this.#t.reading}get borderline(){
return this.#r.borderline}get settled(){return!this.alone&&this.#r.settled}get ready(){
return this.#i===void 0||this.algorithm.fallback===!0?this.slice!==void 0:this.size!==
void 0&&this.algorithm.summary?.()!==void 0&&!this.#i.busy}get partners(){let{partner:e}=this.
algorithm;return new Set((e===void 0?this.membership.links?.all:[e])?.map(({id:t})=>t))}tick(e=1){
this.#t.refresh(e),this.#b(),this.round++,this.ticks++,(!this.resting||(this.round+
this.key.tie)%oc===0)&&this.slowRound++,this.#s.tick(),this.#h(),this.#n.expire(),
this.#v(),this.callContacts(),this.algorithm.tick(e),this.resting&&this.#o.rested(),
this.settings.observer||(this.#i?.tick(),this.#r.seats?.watch()),this.#S(),this.#e.
drawView!==void 0&&this.algorithm.viewReady?.()}callContacts(){let{view:e,contacts:t}=this.
membership,n=e.full?dc:e.entries.length+1,{peers:r,seeds:o}=t.plan(this.alone,this.
resting,this.size??n);for(let i of r)this.#n.contact(i,"probe");for(let i of o)this.#e.
locate(i)}receive(e,t,n,r=this.settings.partition.fingerprint){this.#d||=n,t.observer===
!0&&!this.#s.admit()?this.counters.refused++:t.channel==="find"?this.finder.receive(
e,t,r):t.observer===!0?this.#c(e,t):this.#u(e,t,r)}unreachable(e,t){if(this.counters.
failures++,t==="find"){this.membership.directory.remove(({peer:n})=>n.id===e),this.
finder.unreachable(e);return}this.#n.unreachable(e),this.algorithm.unreachable?.(
e),this.#S()}shun(e){this.#n.drop(e),this.membership.contacts.forget(e),this.finder.
unreachable(e),this.algorithm.unreachable?.(e)}introduce(e){let{links:t,contacts:n}=this.
membership;this.admits(e.id)&&t?.has(e.id)!==!0&&n.introduce(e)}join(e){this.#n.
contact(e,"join")}setAttribute(e){this.#t.set(e),this.#b()}setSlices(e){this.#g(
{...Si(this.settings,e),learnsSlices:!1})}resume(e){this.#n.resume(),this.round+=
e,this.slowRound+=e,this.algorithm.resume?.(),this.#i?.forget(),this.#S()}admits(e){
return e!==this.id&&this.#e.admits(e)}describe(){let{attribute:e,tie:t}=this.key,
n=this.algorithm.value??(this.algorithm.estimate&&this.rank)??0,r=this.settings.
observer?[]:this.#e.addresses();return{id:this.id,addresses:r,attribute:e,tie:t,
rank:n,reached:this.#d}}rankOf(e){return this.algorithm.exactRankOf?.(e)??e.rank}send(e,t){
if(this.settings.observer){this.#e.send(e,{...t,observer:!0});return}this.#a.sent(
t),this.#e.send(e,t.channel==="riffle"?this.#i?.decorate(t)??t:t)}isSending(e){return this.#e.
isSending?.(e)??!1}#l(){let{view:e,links:t}=this.membership,{observer:n,algorithm:r,
window:o}=this.settings;return n?new Nt(this,e,this.#n):t!==void 0?new un(this,t,
this.#n):r!=="ranking"?new Dt(this,e):new $t(this,e,this.#e.newTally??(()=>new Ut(
o)))}#c(e,t){ht(t)||this.settings.observer?this.counters.refused++:t.channel==="\
shuffle"?this.#n.showView(t):t.channel==="riffle"&&this.#s.answer(e,t)}#u(e,t,n){
let{links:r,contacts:o}=this.membership;if(n!==this.settings.partition.fingerprint&&
r?.has(e)===!0&&this.#r.seats?.noteOtherPartition(),this.#a.received(t,this.algorithm.
dealt??this.key.attribute),!this.#f(e,t)){this.counters.refused++;return}this.#o.
heard(),o.forget(e)&&this.#n.rewire(),this.#S()}#f(e,t){return t.channel==="shuf\
fle"?this.#p(e,t):t.channel==="riffle"?this.#y(e,t):this.algorithm.receive(e,t)}#p(e,t){
let n=this.#n.receive(t);return n===void 0?!1:(this.algorithm.sampled?.(n),this.
algorithm.receive(e,t),t.reply&&this.algorithm.viewReady?.(),!0)}#y(e,t){return t.
id===0&&t.best!==void 0?(this.#i?.receiveClaims(e,t),!0):t.reply?this.algorithm.
receive(e,t)?(t.slices!==void 0&&this.settings.learnsSlices&&this.#g(Si(this.settings,
t.slices)),this.#i?.receiveReply(e,t),!0):!1:(this.#i?.receiveRequest(t),this.algorithm.
receive(e,t))}#g(e){let t=this.settings.partition,{partition:n}=e;this.settings=
n.equals(t)?{...e,partition:t}:e,this.settings.partition!==t&&(this.membership.directory.
repartition(),this.#r.repartition(),(n.seats>t.seats||n.narrowest<t.narrowest/2)&&
this.algorithm.wake?.(),this.#S())}#m(e){this.algorithm.linkLost?.(),this.#i?.lost(
e)}#h(){let e=this.settings.observer?void 0:this.#e.maxLinks?.();e!==void 0&&this.
membership.links?.limitTo(e>=0?Math.floor(e):0)}#b(){let e=this.key;this.#t.value!==
e.attribute&&(this.key={attribute:this.#t.value,tie:e.tie},this.algorithm.keyChanged?.(
e))}#v(){let{view:e,links:t}=this.membership,n=this.#e.drawView?.();n!==void 0&&
(e.replace(n),this.algorithm.sampled?.(e.entries)),(n===void 0||t!==void 0)&&this.#n.
tick()}#S(){this.#r.update(this.#t.mature);let{rank:e}=this;e!==void 0&&(this.membership.
directory.home=this.settings.partition.indexAt(e))}};var lc=new Uint8Array(0);function Ws(s,e){let t=o=>new TextEncoder().encode(o),n=async o=>{
let i=await s.sign?.(t(o))??lc;if(i.length>we)throw new Error(`the signature is \
over ${we} bytes`);return i},r=async(o,i,a)=>s.verify===void 0||s.verify(o,t(i),
a);return{sign:(o,i)=>{n(o).then(i,a=>{let d=`this node cannot sign, so it can t\
ake no seat and is not listed as best: ${U(a)}`;e.raise({code:"signing-failed",message:d,
cause:a})})},verify:(o,i,a,d)=>{r(o,i,a).then(l=>{d(l===!0)},()=>{d(!1)})}}}var Pn=class{#e;#t;#n;#i;#r;#s=2;constructor(e,t){this.#e=e,this.#t=Math.max(20*
e,2e3),this.#n=t}get suspended(){return this.#s<2||this.#o>this.#t}start(e){this.#a(
performance.now()+e*this.#e)}stop(){clearTimeout(this.#i)}get#o(){return this.#r===
void 0?this.#e:performance.now()-this.#r}#a(e){this.#i=setTimeout(()=>{let t=this.#o;
this.suspended&&(this.#s=t<=.6*this.#t?this.#s+1:0),this.#r=performance.now(),this.#a(
Math.max(e+this.#e,this.#r+this.#e/2)),this.#n(t/this.#e)},Math.max(0,e-performance.
now()))}};var cc=1e4,uc=3,Gs=128,Ln=class{#e;#t;#n=new b(Gs);#i=new b(Gs);#r;#s;#o=!1;constructor(e,t){
this.#t=Math.max(cc,uc*e),this.#e=t}located(e,t){this.#i.has(t)||this.#n.set(t,e)}dismiss(e){
this.#i.set(e,!0),this.#n.delete(e)&&this.#a()}asked(e){let t=this.#n.get(e);t===
void 0||this.#r!==void 0||this.failed(t,"it did not answer. Check that a slicer \
runs there, and admits this node")}failedToAsk(e,t){let n=this.#n.get(e);n!==void 0&&
this.failed(n,t)}failed(e,t){this.#r={seed:e,cause:t},this.#s??=performance.now()}heard(e){
this.#n.has(e)&&(this.#o=!0,this.#a(),this.#e.clear("seeds-unreachable"))}check(e){
if(!e&&this.#o&&this.#a(),this.#r===void 0||performance.now()-(this.#s??0)<this.#t)
return;let{seed:t,cause:n}=this.#r,r=`no seed has answered. The last try was ${t}\
: ${U(n).replace(/\.$/,"")}. This node keeps trying its bootstrap addresses`;this.#e.
raise({code:"seeds-unreachable",message:r,cause:n})}#a(){this.#r=void 0,this.#s=
void 0}};var _n=class{log;#e=new Set;#t=[];#n;constructor(e){this.log=e}deliverBy(e){this.#n=
e}raise(e,t=e.code){this.#e.has(t)||this.#e.size>=64||(this.#e.add(t),this.report(
e))}clear(e){this.#e.delete(e)}report(e){this.log(e),this.#t.length<64&&this.#t.
push(e),this.flush()}flush(){this.#t.length!==0&&queueMicrotask(()=>{for(;this.#t.
length>0&&this.#n?.(this.#t[0])===!0;)this.#t.shift()})}};var hc=1e3,Te=class{machine;slicer;warnings;present;traffic={bytesSent:0,bytesReceived:0};#e;#t;#n;#i;#r=new Map;#s=new Set;#o;#a;constructor(e){
let{settings:t,transport:n,seeds:r,attribute:o,random:i=Math.random}=e;this.#e=e,
this.#t=new Pn(t.period,a=>{this.#l(a)}),this.#n=new Tt(t.period),this.present=e.
present,this.warnings=new _n(e.log),this.#i=new Ln(t.period,this.warnings),this.
machine=new In(t,o,{id:n.id,random:i,seeds:r,warnings:this.warnings,notary:Ws(n,
this.warnings),addresses:()=>n.addresses().filter(a=>Y(a,320)).slice(0,4),admits:a=>this.
admits(a),send:(a,d)=>{this.#y(a,d.channel,d)},isSending:a=>this.#r.has(a),maxLinks:n.
maxLinks?.bind(n),locate:a=>{this.#h(a)}}),this.slicer=new Pt(this)}get running(){
return this.#a!==void 0}get suspended(){return this.#t.suspended}start(){if(this.
running)return;let e=this.#e.transport.listen({receive:(t,n,r,o=!0)=>this.#c(t,n,
r,o),introduce:t=>{this.machine.introduce(t)}});this.#a={unlisten:e},this.#t.start(
this.machine.random()),this.machine.callContacts(),this.warnings.flush()}stop(){
let e=this.#a;this.#a=void 0,this.#t.stop(),this.#s.clear(),this.#r.clear(),this.#d(),
this.slicer.publishStop(),e?.unlisten()}admits(e){let{admit:t}=this.#e;try{let n=t===
void 0||t(e);if(n instanceof Promise)throw n.catch(()=>{}),new Error("it must no\
t return a promise");return!!n}catch(n){let r=`admit failed, so peer ${e} is ref\
used: ${U(n)}`;return this.warnings.raise({code:"admit-failed",message:r,cause:n}),
!1}}shun(e){this.machine.shun(e)}warnOfMismatch(e,t){this.#i.dismiss(e),this.warnings.
raise({code:"peer-mismatch",message:`ignoring peer ${e} and any like it: ${t}`},
t)}searchBegun(){this.#o??=setInterval(()=>{this.machine.finder.tick(),this.machine.
finder.searching||this.#d(),this.slicer.publish()},hc)}#d(){clearInterval(this.#o),
this.#o=void 0}#l(e){let{machine:t,suspended:n}=this;this.#n.renew(),n?t.resume(
Math.floor(e)):(t.tick(e),this.#i.check(t.alone)),this.#e.transport.retain?.(t.partners),
this.#e.afterRound?.(),this.slicer.publish()}#c(e,t,n,r){if(!this.running||this.#t.
suspended)return!0;this.traffic.bytesReceived+=n.length,this.#i.heard(e);let o=this.
machine.admits(e)?this.#n.spend(e,t):"not admitted",i=o==="within"?this.#u(e,t,n):
void 0;return i===void 0?(this.machine.counters.refused++,o==="over"):(this.#f(e,
t,i,r),this.slicer.publish(),!0)}#u(e,t,n){try{return Xr(e,t,n)}catch(r){this.#e.
trace?.("refused a frame from",e,r);return}}#f(e,t,{setup:n,message:r},o){let i=ze(
this.machine.settings),a=Ii(i,n);this.#e.heard?.(e,{partition:n.algorithm===i.algorithm?
n.partition:void 0,firstRevision:r?.revision===void 0,observer:r?.observer===!0});
let d=n.algorithm===i.algorithm&&r?.revision!==void 0;if(a===void 0||d){r!==void 0&&
this.machine.receive(e,r,o,n.partition),r!==void 0&&a!==void 0&&this.#p(e,n,r);return}
this.warnOfMismatch(e,a),this.machine.shun(e),r!==void 0&&this.#y(E(e),t,void 0)}#p(e,t,n){
let{settings:r}=this.machine,o=Ii(ze(r),t),i=r.learnsSlices&&!(n.channel==="riff\
le"&&n.summary!==void 0);if(o===void 0||n.observer===!0||i)return;let a=`peer ${e}\
 slices differently: ${o}. Ranks are shared, but each node keeps its own slices`;
this.warnings.raise({code:"peer-mismatch",message:a},`gossiping although ${o}`)}#y(e,t,n){
let r=Vr(ze(this.machine.settings),n),o=n===void 0||ht(n),i=async()=>{if(!this.machine.
admits(e.id))throw new Error("not admitted");await this.#e.transport.send(e,t,r,
o),this.traffic.bytesSent+=r.length};o||this.#m(e.id,1),this.#b(i,()=>{o||this.#m(
e.id,-1)},a=>{this.#e.trace?.("could not send to",e.id,a),o||this.#g(e.id,t,a)}),
!o&&t==="shuffle"&&this.#i.asked(e.id)}#g(e,t,n){this.#m(e,-1),this.#i.failedToAsk(
e,n),this.machine.unreachable(e,t)}#m(e,t){let n=(this.#r.get(e)??0)+t;n>0?this.#r.
set(e,n):this.#r.delete(e)}#h(e){if(this.#s.has(e))return;this.#s.add(e);let{transport:t}=this.#e,
n=async()=>t.locate===void 0?{id:e,addresses:[e]}:t.locate(e);this.#b(n,r=>{this.#s.
delete(e),r!==void 0&&(this.#i.located(e,r.id),this.machine.join(r))},r=>{this.#s.
delete(e),this.#i.failed(e,r),this.#e.trace?.("could not reach",e,r)})}#b(e,t,n){
let r=this.#a,o=i=>a=>{r===this.#a&&(i(a),this.slicer.publish())};queueMicrotask(
()=>{r===this.#a&&e().then(o(t),o(n))})}};import{peerIdFromString as Xs}from"@libp2p/peer-id";import{multiaddr as fc}from"@multiformats/multiaddr";
function Qi(s){let e=s.getComponents().at(-1);return e?.name==="p2p"?e.value:void 0}
function v(s){return s.toString().replace(/\/p2p\/[^/]+$/,"")}function K(s){return s.
getComponents().some(({name:e})=>e==="p2p-circuit")}function Ce(s){return/\/p2p\/([^/]+)\/p2p-circuit/.
exec(s.toString())?.[1]}function Zi(s){let e=fc(s),t=Qi(e);return[e,t===void 0?void 0:
Xs(t)]}function Vs(s){try{let[e]=Zi(String(s));return String(s).startsWith("/")&&
v(e).length>1?e.toString():void 0}catch{return}}function Q(s){let e=Xs(s);if(e.toString()!==
s)throw new Error(`${s} is not a canonical peer id`);return e}Promise.withResolvers??=function(){let s;return{promise:new this((t,n)=>{s={resolve:t,
reject:n}}),...s}};import{serviceCapabilities as Au,serviceDependencies as Ru}from"@libp2p/interface";var mc={rank:["The rank estimate, or 0 without one",({rank:s})=>s??0],slice:["Th\
e slice, or -1 without one",({slice:s})=>s?.index??-1],confidence:["The chance t\
hat the slice is right",({confidence:s})=>s],network_size:["The size estimate, o\
r 0 without one",({networkSize:s})=>s??0],fallback:["1 while ranking by sampling\
, or 0",({fallback:s})=>Number(s)],resting:["1 while the node has gone quiet, or\
 0",({stats:s})=>Number(s.resting)],links:["Links with peers",({stats:s})=>s.links]},
pc={exchanges_total:["Own exchanges completed","exchanges"],failures_total:["Fra\
mes not sent, and requests not answered","failures"],refused_total:["Frames refu\
sed","refused"],sent_bytes_total:["Bytes of frames sent","bytesSent"],received_bytes_total:[
"Bytes of frames received","bytesReceived"]};function zs(s,e){let t=Object.entries(
mc).map(([r,[o,i]])=>({read:i,group:s.registerMetricGroup(`libp2p_slicer_${r}`,{
label:"name",help:o})})),n=Object.entries(pc).map(([r,[o,i]])=>({stat:i,reported:0,
group:s.registerCounterGroup(`libp2p_slicer_${r}`,{label:"name",help:o})}));return r=>{
let{stats:o}=r;for(let{group:i,read:a}of t)i.update({[e]:a(r)});for(let i of n)i.
group.increment({[e]:o[i.stat]-i.reported}),i.reported=o[i.stat]}}var yc=1024,bc=4,gc=100,Nn=class{#e=new b(yc);#t=new b(bc);#n=0;tick(){this.#n++}note(e,t){
this.#e.set(e,t),t.observer||this.#t.set(t.partition,this.#n)}of(e){return this.#e.
get(e)}allHave(e){return[...this.#t].every(([t,n])=>t===e||this.#n-n>gc)}};import{multiaddr as eo}from"@multiformats/multiaddr";import{multiaddr as Sc}from"@multiformats/multiaddr";import{pushable as vc}from"it-pushable";
function qs(s){let e=r=>{s.abort(r)};if(typeof s.send=="function")return{source:s,
backlog:()=>s.writeBufferLength,write:r=>{s.send(r)},end:()=>{s.close().catch(e)},
abort:e};let t=s,n=vc();return t.sink(n).catch(e),{source:t.source,backlog:()=>n.
readableLength,write:r=>{n.push(r)},end:()=>{n.end()},abort:r=>{n.end(),e(r)}}}function Dn(s){
return(e,t)=>{"connection"in e?s(e.stream,e.connection):s(e,t)}}function Ji(s){let e=s.
getComponents().at(-1);return Object.assign(s,{getPeerId:()=>e?.name==="p2p"?e.value:
null})}function le(s){return Sc(s.toString())}function Ys(s,e){return new s.constructor(
e.toString())}import{multiaddr as Qs}from"@multiformats/multiaddr";var wc=new Set(["unix","dnsaddr"]);function ji(s){let e=s.getComponents();return e.
length>0&&!e.some(({name:t})=>wc.has(t))}function er({id:s,addresses:e},t){return e.
flatMap(n=>{try{let r=Qs(n),o=v(r),i=(Qi(r)??s)!==s,a=t.has(o)&&!K(r);return i||
a||o.length<=1||!ji(r)?[]:[Qs(`${o}/p2p/${s}`)]}catch{return[]}})}import{isLinkLocal as Ec,isLoopback as kc,isPrivate as xc,tryGetNetConfig as $n}from"@libp2p/utils";
var V=0,ce=1,ue=2;function Z(s){let e=$n(s)?.host;return e===void 0||e==="localh\
ost"||kc(s)||Un(s)?V:Ec(s)?e.includes(":")?V:ce:xc(s)?ce:ue}function Un(s){let e=$n(
s)?.host;return e==="0.0.0.0"||e==="::"}function Bn(s){return $n(s)?.type.startsWith(
"ip")??!1}function Hn(s){return $n(s)?.port}var Ac=8,Rc=4,Zs=2,Mc=1,Fc={[ue]:0,[ce]:3,[V]:7},Oc=/^(ip[46]|ip6zone|dns[46]?|p2p|certhash|sni|http-path)$/;
function js(s){let e=s.filter(ji).map(Tc).filter(({text:n})=>n.length<=320);e.sort(
(n,r)=>Js(n,r)||Number(n.ip6)-Number(r.ip6));let t=[];for(;t.length<4&&e.length>
0;){let n=e.map(r=>Cc(r,t));t.push(...e.splice(n.indexOf(Math.max(...n)),1))}return t.
sort((n,r)=>r.reach-n.reach||Js(n,r)).map(({text:n})=>n)}function Tc(s){let e=s.
getComponents(),t=e.map(({name:n})=>n);return{text:s.toString(),reach:Z(s),transport:t.
filter(n=>!Oc.test(n)).join("/").replace("wss","tls/ws"),route:Ce(s),ip6:/^(ip|dns)6/.
test(t[0]),host:e[0].value}}function Cc(s,e){let t=(i,a=e)=>Number(a.every(d=>d[i]!==
s[i])),n=e.filter(({transport:i})=>i===s.transport),r=Rc*t("route")-Fc[s.reach];
if(n.length>0)return r+Zs*t("ip6",n)+Mc*t("host");let o=e.length===3;return r+Ac+
(o?Zs*t("ip6"):0)}function Js(s,e){return+(s.route!==void 0)-+(e.route!==void 0)}var Ic=15e3,Kn=class{#e;#t;constructor(e){this.#e=e}get offered(){return this.#i().
offered}get places(){return this.#i().places}get listens(){return this.#e.addressManager.
getListenAddrs().length>0}get opening(){let{addressManager:e,transportManager:t}=this.#e;
return t.getAddrs().length<e.getListenAddrs().length}forget(){this.#t=void 0}leadsHere(e){
if(this.places.has(v(e)))return"yes";if(!this.listens)return"no";if(K(e)||Z(e)===
ue)return"perhaps";let t=this.#n().filter(r=>Hn(r)===Hn(e)),n=r=>Un(r)||!Bn(e);return Z(
e)===V&&t.some(n)?"yes":"no"}fault(e){if(!this.listens)return;let t=this.offered.
map(d=>eo(d)).filter(d=>!Un(d)&&Hn(d)!==0),n=Math.max(...t.map(Z)),r=this.#e.transportManager.
getAddrs().map(le),o=r.find(d=>Z(d)===ue&&!K(d)),i=n===ce&&e===ce;if(o!==void 0&&
n<ue&&!i)return`libp2p does not give out ${v(o)}, as it has not verified that pu\
blic address. Name it in addresses.announce, or run the AutoNAT service`;if(t.length===
0&&r.length===0)return"none of its listeners has an address. Check that its rela\
y is running and has a reservation to spare";if(t.length===0)return"none of its \
addresses is fit to give out. Name a host and a port in addresses.announce, and \
check any announceFilter";if(n>=e)return;let a=n===V?"this machine":"a private n\
etwork";return`its addresses, such as ${t[0].toString()}, work only on ${a}, and\
 it has peers beyond. Listen on a relay, or name an address that they can reach \
in addresses.announce`}#n(){return[...this.#e.addressManager.getListenAddrs(),...this.#e.
transportManager.getAddrs()].map(le)}#i(){let e=performance.now();if(this.#t!==void 0&&
e-this.#t.at<Ic)return this.#t;let t=[...new Set(this.#e.addressManager.getAddresses().
map(v))],n=js(t.map(r=>eo(r)));return this.#t={at:e,offered:n,places:new Set([...t,
...this.#n().map(v)])},this.#t}};var et="a node with another peer id is there. Correct the id in the address, or \
leave it out",Pc="the dial timed out. Check the address, and that no firewall dr\
ops its port",Lc=[[/Can not dial self/,"the node there has this node's own peer \
id"],[/UnexpectedPeer|does not match expected remote|Expected remote peer/,et],[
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
Pc],[/Could not connect to ws|\[object \w*Event]/,"the WebSocket was refused or \
failed. Check the port, any TLS certificate, and that the node there is running"],
[/protocol selection failed|MuxerUnavailable/i,"it has no encryption or stream m\
uxer in common with this node"],[/EncryptionFailed|UnexpectedEOF|ECONNRESET|EPIPE|ConnectionClosed|StreamReset|StreamState|MuxerClosed/,
"it hung up. It may be at its maxConnections or inboundConnectionThreshold, or i\
ts gater may deny this node"]],_c=200,w=class extends Error{name="UnreachableErr\
or"};function Wn(s){if(s instanceof w)return s;let e=new Set(tr(s).map(t=>{let n=io(
t);return Lc.find(([r])=>r.test(n))?.[1]??String(t).slice(0,_c)}));return new w(
[...e].join("; at another address "),{cause:s})}function to({cause:s}){return tr(
s).some(e=>io(e).includes("Can not dial self"))}function no(s){return s?.name===
"UnsupportedProtocolError"}function tr(s){return s instanceof AggregateError&&s.
errors.length>0?s.errors.flatMap(tr):[s]}function io(s){let{code:e,message:t}=Object(
s);return[String(s),e,t].join(" ")}var nr="/p2p-slicer",tt="1.0.0",Gn=`${nr}/keep/${tt}`,Nc={riffle:"riffle",ranking:"\
upd","mod-jk":"swap",jk:"swap"};function ro(s){return["shuffle",Nc[s],"find"]}function W(s,e,t=tt){
return`${nr}/${s}/${e}/${t}`}function so(s,e){let t=W(e,"shuffle","");return s.filter(
n=>n.startsWith(t)).map(n=>n.slice(t.length))}function oo(s,e){return s.some(n=>/\/id\/[\d.]+$/.
test(n))&&!s.includes(W(e,"shuffle"))}function ir(s){return s?.startsWith(`${nr}\
/`)??!1}var Dc=64,$c=8,Uc=2,ao=60,Bc=960,Hc=8;function nt({id:s,addresses:e}){let t=new Set(
e.map(({multiaddr:n})=>v(n)));return{id:s.toString(),addresses:[...t].slice(0,Hc)}}
var Xn=class{#e;#t;#n;#i;#r=[];#s=ao;#o=1/0;constructor(e,t,n,r){this.#e=e,this.#t=
t,this.#n=n,this.#i=r}async start(){for(let e of await this.#d())this.#i(e);this.#a()}async tick(e){
e?this.#r.length>0?this.#a():--this.#o<=0&&await this.#d().then(t=>this.#r.push(
...t)):this.#s=ao}#a(){for(let e of this.#r.splice(0,Uc))this.#i(e)}async#d(){this.#o=
1/0;try{let e=await this.#n.read(),{slicers:t,strangers:n}=await this.#l(),r=t.filter(
({id:o})=>!e.some(i=>i.id===o));return this.#r=[...e,...r],n}finally{this.#o=this.#s,
this.#s=Math.min(2*this.#s,Bc)}}async#l(){let{peerStore:e,connectionManager:t}=this.#e,
n=[],r=[];return await e.forEach(o=>{if(!(o.addresses.length>0||t.getConnections(
o.id).length>0)||oo(o.protocols,this.#t))return;(o.protocols.includes(W(this.#t,
"shuffle"))?n:r).push(nt(o))}),{slicers:X(n,Dc,Math.random),strangers:X(r,$c,Math.
random)}}};var Vn=class{#e;#t=new Map;#n;#i=!1;constructor(e){this.#e=e}isOpening(e){return this.#t.
has(e)}stop(){this.#i=!0}multiaddrsOf(e){let t=this.#e.pool.placeThatWorked(e.id),
n=er(e,this.#e.own.places);return(n.length===0?[]:this.#o(e.id,[t??[],n.map(v)].
flat())).map(o=>Ys(this.#n??o,o))}current(e,t){let{streams:n,pool:r}=this.#e,o=n.
get("outbound",e,t);if(o!==void 0){if(r.existing(o.connection.remotePeer,t==="fi\
nd")===o.connection||t==="find"&&o.connection.status==="open")return o.frames;o.
frames.close()}}async open(e,t){let n=this.#t.get(e.id)??new Map,r=n.get(t)??this.#r(
e,t).finally(()=>{n.delete(t),n.size===0&&this.#t.delete(e.id)});return this.#t.
set(e.id,n.set(t,r)),r}async#r(e,t){let{host:n,pool:r}=this.#e,o=Q(e.id),i=e.addresses.
some(c=>Ce(c)===n.peerId.toString()),a=t==="find"&&!i,d=r.existing(o,a);if(d!==void 0)
try{return await this.#a(e,d,t)}catch(c){if(d.status==="open"||this.#i)throw c}let l=await this.#s(
e,o);return this.#a(e,await r.dial({peer:o,addresses:l,force:a}),t)}async#s(e,t){
if(e.addresses.length===0)return[];let{host:n,pool:r}=this.#e,o=await n.peerStore.
get(t).then(i=>nt(i).addresses,()=>[]);return this.#o(e.id,[r.placeThatWorked(e.
id)??[],e.addresses,o].flat())}#o(e,t){let n=er({id:e,addresses:t},this.#e.own.places);
return[...new Map(n.map(r=>[r.toString(),r])).values()]}async#a(e,t,n){let{name:r,
pool:o,streams:i}=this.#e;try{if(this.#i)throw new w("the slicer stopped");let a=await t.
newStream(W(r,n),{runOnLimitedConnection:!0}),d=i.add(a,t,n);return this.#i&&d.abort(
new Error("the slicer stopped")),this.#n=t.remoteAddr,o.sliced(t,"outbound"),this.#e.
reached(e,t),d}catch(a){if(!no(a))throw Wn(a);this.#e.shun(e.id);let d=`it runs \
no slicer named "${r}". Check the name at both ends, and that this is the right \
node`;throw new w(d,{cause:a})}}};function rr(s){return Math.min(Math.ceil(s/4),16)}function sr(s){return Math.min(
Math.floor(s/16),8)}function lo(s,e){let n=e-rr(s)-1,r=e>=6?4:Math.min(2,e-1),o=Math.
min(sr(s),e);return Math.max(n,r,o,0)}var Kc=5e3,qn=class{#e;#t;#n;#i;#r=new Map;#s=new WeakSet;#o=V;constructor(e,t,n,r){
this.#e=e,this.#t=t,this.#n=n,this.#i=r}run(){for(let e of this.#n.connections())
this.#a(e);this.#c("no-dialable-address",this.#d()),this.#c("connection-limit",this.#l())}#a(e){
if(this.#s.has(e))return;this.#s.add(e);let t=le(e.remoteAddr);if(!Bn(t)||K(t))return;
let n=Z(t);n>this.#o&&(this.#o=n)}#d(){let e=this.#e?.fault(this.#o);return e&&`\
this node listens, but has no address that others can dial: ${e}`}#l(){let e=this.#t;
if(this.#n.wantsLinks?e.maxLinks(this.#n)>=2:e.room>=2)return;let n=e.limit-e.room;
return`the host's maxConnections of ${e.limit}, of which it uses ${n} itself, le\
aves slicing too few connections. Raise connectionManager.maxConnections`}#c(e,t){
let n=t!==void 0,r=performance.now(),o=this.#r.get(e),i=o?.faulty===n?o.since:r;
this.#r.set(e,{faulty:n,since:i}),!(r-i<Kc)&&(n?this.#i.raise({code:e,message:t}):
this.#i.clear(e))}};function G({events:s},e,t){return s.addEventListener(e,t),()=>{s.removeEventListener(
e,t)}}var co=2e3,Wc=6e3,Gc=4,Xc=1e4,Vc=4,zc=512,Yn=class{#e;#t=new b(zc);#n=co;constructor(e){
this.#e=e}placeThatWorked(e){return this.#t.get(e)}async dial(e,t){let n=String(
e.peer),r=this.#t.get(n),o=e.addresses.filter(l=>v(l)===r),i=e.addresses.filter(
l=>!o.includes(l));if(e.addresses.length===1)return this.#i(e);let a=[],d=[];for(let l of[
o,i]){for(;l.length>0&&d.length<Vc;){t.throwIfAborted();let c=l===o||d.length>0;
try{let u=await this.#r({...e,addresses:l},c);if(!Array.isArray(u))return u;d.push(
u[0]),l=u.slice(1)}catch(u){a.push(u),l=[]}}d.push(...l)}t.throwIfAborted(),this.#t.
delete(n);try{if(d.length>0)return await this.#i({...e,addresses:d})}catch(l){a.
push(l)}throw new AggregateError(a,"no address answered")}async#i({addresses:e,force:t}){
return this.#s(await this.#e(e.map(Ji),{force:t}))}async#r({addresses:e,force:t},n){
let r=new AbortController,o=()=>{r.abort()},i=setTimeout(o,Xc),a,d=({type:l,detail:c})=>{
l!=="dial-queue:calculated-addresses"||a!==void 0||(a=c.map(({multiaddr:u})=>le(
u)),!(a.length<2&&!n)&&(clearTimeout(i),i=setTimeout(o,this.#n)))};try{let l={force:t,
onProgress:d,signal:r.signal};return this.#s(await this.#e(e.map(Ji),l))}catch(l){
if(!r.signal.aborted)throw l;return await new Promise(c=>setTimeout(c)),a?.length?
a:[...e]}finally{clearTimeout(i)}}#s(e){if(e.direction==="inbound")return e;this.#t.
set(e.remotePeer.toString(),v(e.remoteAddr));let t=Date.now()-e.timeline.open;return this.#n=
Math.min(Math.max(Gc*t,co),Wc),e}};var Qn=class{#e;#t;#n;constructor({connectionManager:e}){this.#e=e}open=async(e,t)=>(this.#t??
this.#e.openConnection).call(this.#e,e,t);start(e){let t=this.#e,n=!Object.hasOwn(
t,"openConnection"),r=t.openConnection,o=!0,i=async(a,d)=>{let l=await r.call(t,
a,d);return o&&e(l,d),l};t.openConnection=i,this.#t=r,this.#n=()=>{o=!1,t.openConnection===
i&&(n?Reflect.deleteProperty(t,"openConnection"):t.openConnection=r)}}stop(){this.#n?.(),
this.#n=void 0,this.#t=void 0}};import*as Zn from"it-length-prefixed";import{pipe as qc}from"it-pipe";var Yc=2*32768,Ie=class{usedAt=performance.now();last;writable=!0;#e;constructor(e,t){
this.#e=qs(e),this.#t(t).then(()=>{this.close(),t.ended(void 0)},n=>{this.abort(
n),t.ended(n)})}send(e){if(this.#e.backlog()>Yc&&this.abort(new Error("the peer \
has stopped reading")),!this.writable)throw new Error("the stream is closed");this.
usedAt=performance.now(),this.last="sent",this.#e.write(Zn.encode.single(e).subarray())}close(){
this.writable&&(this.writable=!1,this.usedAt=performance.now(),this.#e.end())}abort(e){
this.writable=!1,this.#e.abort(e)}async#t(e){await qc(this.#e.source,t=>Zn.decode(
t,{maxDataLength:32768}),async t=>{for await(let n of t)if(this.writable&&(this.
usedAt=performance.now()),this.last="received",!e.frame(n.subarray()))throw new Error(
"the frame was refused")})}};var Jn=class{#e;#t=new Set;#n=new WeakSet;#i=new WeakMap;#r=!1;constructor(e){this.#e=
e}async start(){let e=Dn((t,n)=>{this.#n.add(n),this.#s(t,()=>{n.direction==="ou\
tbound"&&this.#n.delete(n)})});await this.#e.registrar.handle(Gn,e,{maxInboundStreams:2,
runOnLimitedConnection:!0})}async stop(){this.#r=!0;for(let e of this.#t)e.abort(
new Error("the slicer stopped"));await this.#e.registrar.unhandle(Gn)}isKept(e){
return this.#n.has(e)}async tell(e){if(this.#r||this.#i.has(e))return;let t=e.newStream(
Gn,{runOnLimitedConnection:!0}).then(r=>this.#s(r));this.#i.set(e,t);let n=await t;
e.direction==="outbound"&&n.close()}async withdraw(e){let t=this.#i.get(e);t===void 0||
e.direction==="outbound"||(this.#i.delete(e),await t.then(n=>{n.close()}))}#s(e,t){
let n=()=>{this.#t.delete(r),t?.()},r=new Ie(e,{frame:()=>!1,ended:n});return this.#t.
add(r),this.#r&&r.abort(new Error("the slicer stopped")),r}};var Qc=/^\/[^/]+\/(id|id\/push|ping)\/[\d.]+$/,ar=/^\/(meshsub|floodsub)\//,dr="\
p2p-slicer-link",lr="mate:",jn="p2p-slicer/",or=new WeakMap;function uo(s,e){let t=or.
get(s)??new Set;return or.set(s,t.add(e)),()=>{t.delete(e)}}function te({streams:s}){
return s.some(({protocol:e})=>ar.test(e??""))}function ho(s){let e=s.flatMap(({streams:t})=>t).
filter(({protocol:t})=>ar.test(t??""));return new Set(e.map(({direction:t})=>t)).
size===2}function cr({streams:s}){return s.some(({protocol:e})=>ir(e))}function fo({
streams:s}){let e=t=>Qc.test(t)||ar.test(t);return s.some(({protocol:t})=>t&&!ir(
t)&&!e(t))}function mo({streams:s}){return s.some(({protocol:e})=>!e)}function ur(s,{
id:e,tags:t}){let n=[...t.keys()].filter(i=>i!==dr),r=i=>i.startsWith(lr+jn);if(n.
some(i=>!r(i)&&!i.startsWith(jn)))return"host";let o=i=>[...or.get(s)??[]].some(
a=>a(i).includes(e.toString()));return n.some(i=>r(i)||o(i))?"topics":"nobody"}async function po(s,e){
try{return ur(s,await s.get(e))}catch(t){return t?.name==="NotFoundError"?"nobod\
y":"host"}}var Zc=1500,ei=class{#e;#t;#n;#i=new WeakMap;constructor(e,t,n){this.#e=e,this.#t=
t,this.#n=n;for(let r of this.open())this.#s(r).claimed=!0}open(){return this.#e.
connectionManager.getConnections().filter(({status:e})=>e==="open")}opened(e,t){
this.#s(e).forSlicing||=t}sliced(e,t){let n=this.#s(e);n.sliced||(n.since=performance.
now()),n.sliced=!0,n.forSlicing||=t==="inbound"&&e.direction==="inbound",(n.claimed||
e.direction==="outbound"&&!n.forSlicing)&&this.#n(this.#t.tell(e))}claim(e){let t=this.#s(
e);t.claimed=!0,t.sliced&&this.#n(this.#t.tell(e))}isUnclaimed(e){let{forSlicing:t,
claimed:n}=this.#s(e);return t&&!n&&!this.#t.isKept(e)&&!fo(e)}isOurs(e){return this.
isUnclaimed(e)&&this.tagger(e)!=="host"}isHosts(e){let{forSlicing:t,claimed:n}=this.#s(
e);return e.direction==="inbound"&&!t&&!n?this.age(e)>Zc:!this.isOurs(e)}age(e){
return performance.now()-this.#s(e).since}tagger(e){return this.#s(e).tagger}async readTags(e,t){
let n=this.#s(e);performance.now()-n.tagsReadAt<t||(n.tagsReadAt=performance.now(),
this.#r(e,await po(this.#e.peerStore,e.remotePeer)))}updated(e){let{connectionManager:t,
peerStore:n}=this.#e;for(let r of t.getConnections(e.id))this.#r(r,ur(n,e))}#r(e,t){
let n=this.#s(e);n.tagger=t,!(!n.sliced||n.claimed||!n.forSlicing)&&this.#n(t===
"host"?this.#t.tell(e):this.#t.withdraw(e))}#s(e){let t=this.#i.get(e);return t===
void 0&&(t={since:performance.now(),forSlicing:!1,sliced:!1,claimed:!1,tagger:"n\
obody",tagsReadAt:-1/0},this.#i.set(e,t)),t}};var Jc=1,yo=20*6e4,ti=class{#e;#t=new Map;#n=Promise.resolve();constructor(e){this.#e=
e}async set(e){let t=performance.now(),n=[];for(let r of this.#t.keys())e.has(r)||
(this.#t.delete(r),n.push(this.#i(r,void 0)));for(let r of e)t-(this.#t.get(r)??
-1/0)<yo/2||(this.#t.set(r,t),n.push(this.#i(r,{value:Jc,ttl:yo})));this.#n=Promise.
allSettled([this.#n,...n]).then(()=>{}),await this.#n,await Promise.all(n)}async#i(e,t){
await this.#e.merge(Q(e),{tags:{[dr]:t}})}};var jc=/\/p2p-circuit(?!\/webrtc)/;function bo(s,e){let t=s.filter(({status:r})=>r===
"open");return t.length<2?t[0]:[({limits:r})=>r==null,({remoteAddr:r})=>!jc.test(
r.toString()),te,({direction:r,remotePeer:o})=>r==="outbound"==e<o.toString()].reduce(
(r,o)=>r.some(o)?r.filter(o):r,t)[0]}var ni=class{#e;#t=0;#n=0;#i=!1;constructor(e){this.#e=e}async grown(){if(!(!(++this.#t>=
Math.max(32,.25*this.#n))||this.#i)){this.#i=!0,this.#t=0,this.#n=0;try{await this.#e.
forEach(()=>{this.#n++})}finally{this.#i=!1}}}};var eu=1e3,tu=250,nu=2e3,iu=50,ii=class{#e;#t;#n;#i;#r=new WeakSet;#s=new WeakSet;#o=!1;#a;#d=!1;constructor(e,t,n,r){
this.#e=e,this.#t=t,this.#n=n,this.#i=r}spare(){let e=this.#t,t=e.open().filter(
r=>this.#y(r));t.sort((r,o)=>e.age(o)-e.age(r));let n=t.filter(r=>e.tagger(r)===
"topics");return[...t.filter(r=>!n.includes(r)),...n.slice(this.#n.mateShare())]}async sweep(){
if(!(this.#o||this.#d)){this.#o=!0,clearTimeout(this.#a);try{await this.#l();for(let e of this.#t.
open())await this.#h(e,()=>this.#f(e));(this.#n.excess()>0||this.#n.surplus()>0)&&
await this.#c()}finally{this.#o=!1}}}shed(e,t){let r=this.#t.open().filter(a=>this.#t.
isOurs(a)).filter(a=>this.#n.carriesLink(a)),o=this.spare().sort((a,d)=>Number(this.#p(
a))-Number(this.#p(d))),i=this.#e.connectionManager.getConnections().filter(a=>this.#r.
has(a));for(let a of[...new Set([...i,...o,...r.slice(t)])].slice(0,e))this.#r.add(
a),a.abort(new Error("the node is over its connection limit"))}async closed(e){if(e.
limits==null||this.#r.has(e))return;let t=this.#m(e);if(!this.#s.has(e)&&!t.some(
te))return;let n=()=>t.every(r=>this.#t.isOurs(r))&&!ho(t);await Promise.all(t.map(
async r=>this.#h(r,n)))}async stop(){this.#d=!0,clearTimeout(this.#a),await Promise.
all(this.#t.open().map(async e=>this.release(e)))}async release(e){await this.#h(
e,()=>e.direction==="outbound"&&this.#y(e))}async#l(){let e=this.#t.open();for(let n of e)
n.limits!=null&&te(n)&&this.#s.add(n);let t=e.filter(n=>this.#t.isUnclaimed(n)&&
!this.#n.carriesLink(n));await Promise.all(t.map(async n=>this.#t.readTags(n,nu)))}async#c(){
for(let t of this.spare()){let n=o=>this.#t.age(o)>=tu&&!this.#p(o),r=()=>this.#g(
t).every(n)&&this.spare().includes(t);await this.#h(t,()=>this.#u(t)&&r())}!this.
spare().some(t=>this.#u(t))||this.#d||(this.#a=setTimeout(()=>{this.sweep().catch(
t=>{this.#i("could not make room - %e",t)})},iu))}#u({direction:e}){return this.#n.
excess()>0||e==="outbound"&&this.#n.surplus()>0}#f(e){if(e.direction==="inbound"||
cr(e)||this.#t.tagger(e)!=="nobody")return!1;let t=n=>!cr(n)&&!this.#p(n)&&this.#t.
age(n)>=eu;return this.#g(e).every(t)&&this.#y(e)}#p(e){return mo(e)||this.#n.isBusy(
e)}#y(e){return this.#g(e).every(t=>this.#t.isOurs(t)&&!this.#n.carriesLink(t))}#g(e){
return te(e)?[e,...this.#m(e)]:[e]}#m(e){return this.#e.connectionManager.getConnections(
e.remotePeer).filter(n=>n!==e&&n.status==="open")}async#h(e,t){this.#r.has(e)||!t()||
(await this.#t.readTags(e,0),!(this.#r.has(e)||!t())&&await Promise.all(this.#g(
e).map(async n=>this.#b(n))))}async#b(e){this.#r.add(e),this.#i("closing the con\
nection with %p",e.remotePeer),await e.close().catch(t=>{e.abort(t)})}};var ru=64,su=48,ou=24,au=128,du=5e3,lu=25,go="the slicer has too many dials unde\
r way",hr=new WeakMap,ri=class s{started;#e;#t;#n=[];#i;#r;#s;#o;#a;#d;#l;#c=new AbortController;#u=new Map;#f=new Map;static join(e,t){
let n=hr.get(e.connectionManager)??new s(e);return hr.set(e.connectionManager,n),
n.#n.push(t),n}constructor(e){this.#e=e,this.#t=e.logger.forComponent("p2p-slice\
r:connections"),this.#i=new Jn(e),this.#r=new Qn(e),this.#s=new Yn(this.#r.open),
this.#o=new ei(e,this.#i,n=>{this.#k(n)}),this.#d=new ti(e.peerStore),this.#a=new ii(
e,this.#o,{carriesLink:n=>this.#R(n),isBusy:n=>this.#n.some(r=>r.isBusy(n)),excess:()=>this.#x(),
surplus:()=>this.#A(),mateShare:()=>Math.floor(this.#w()/2)},this.#t);let t=new ni(
e.peerStore);this.#l=[G(e,"connection:open",({detail:n})=>{this.#b(n)}),G(e,"con\
nection:close",({detail:n})=>{this.#k(this.#a.closed(n))}),G(e,"peer:update",({detail:n})=>{
this.#o.updated(n.peer)}),G(e,"peer:discovery",()=>{this.#k(t.grown())})],this.#r.
start((n,r)=>{this.#v(n,r)}),this.started=this.#i.start()}get limit(){return this.#e.
connectionManager.getMaxConnections?.()??1/0}get room(){return this.limit-this.#o.
open().filter(e=>this.#o.isHosts(e)).length}async leave(e){this.#n.splice(this.#n.
indexOf(e),1);let t=[this.#M()];if(this.#n.length===0){hr.delete(this.#e.connectionManager),
this.#c.abort(),this.#r.stop();for(let n of this.#l)n();t.push(this.#a.stop(),this.#i.
stop())}await Promise.all(t.map(async n=>n.catch(r=>{this.#F(r)})))}maxLinks(e){
let t=this.#o,n=this.#w(),r=t.open().filter(d=>t.tagger(d)==="topics"&&!this.#R(
d)),o=n-Math.min(r.length,Math.floor(n/2)),i=this.#n.filter(d=>d===e||d.wantsLinks),
a=[...e.connections()].filter(d=>d.status==="open"&&t.isHosts(d));return Math.ceil(
Math.max(o-i.indexOf(e),0)/i.length)+a.length}isDialling(e){return[...this.#f.values()].
some(t=>t.includes(e))}owns(e){return this.#o.isUnclaimed(e)}sliced(e,t){this.#o.
sliced(e,t),this.#E()}existing(e,t=!1){let n=this.#e.connectionManager.getConnections(
e),r=t?n.filter(({direction:o})=>o==="outbound"):n;return bo(r,this.#e.peerId.toString())}placeThatWorked(e){
return this.#s.placeThatWorked(e)}async dial(e){if(e.addresses.length===0)throw new w(
"it has no address that can be dialled");let t=String(e.peer??e.addresses[0]),n=this.#u.
get(t);if(n===void 0){if(this.#u.size>=au)throw new w(go);n=this.#p(e).finally(()=>this.#u.
delete(t)),this.#u.set(t,n)}return n}sweep(){this.#k(this.#M()),this.#k(this.#a.
sweep())}async#p(e){await this.#y(e);let t=new Set(this.#e.connectionManager.getConnections(
e.peer));try{let n=await this.#s.dial(e,this.#c.signal);if(this.#o.opened(n,n.direction===
"outbound"&&!t.has(n)),this.#c.signal.aborted&&await this.#a.release(n),e.peer?.
equals(n.remotePeer)===!1)throw new w(et);return n}catch(n){throw Wn(n)}finally{
this.#f.delete(e)}}async#y(e){let t=performance.now()+du;for(;;){this.#c.signal.
throwIfAborted();let n=this.#g();if(n===void 0)break;if(!this.#m()||performance.
now()>t)throw new w(n);await new Promise(r=>setTimeout(r,lu)),this.#E()}this.#f.
set(e,[e.peer?.toString(),...e.addresses.map(Ce)])}#g(){let e=this.#f.size;if(e>=
ou)return go;if(this.#h()+e>=ru)return"the slicer has too many connections";let t=this.
limit-this.#e.connectionManager.getConnections().length-e,n=t===1&&!this.#m()&&this.
room>=2;if(!(t>1||n))return`this node has no connection to spare. Raise its maxC\
onnections of ${this.limit}`}#m(){return this.#f.size>0||this.#a.spare().length>
0||this.#S()}#h(){return this.#o.open().filter(e=>e.direction==="outbound"&&this.#o.
isOurs(e)).length}#b(e){let t=e.direction==="outbound"&&this.isDialling(e.remotePeer.
toString());this.#o.opened(e,t);let n=this.#e.connectionManager.getConnections().
length-this.limit;n>0&&this.#a.shed(n,sr(this.limit)),this.#E()}#v(e,t){t?.upgrader!==
void 0&&this.isDialling(e.remotePeer.toString())||this.#o.claim(e)}#S(){return this.#o.
open().length<this.#e.connectionManager.getConnections().length}#w(){return lo(this.
limit,this.room)}#x(){let e=this.#u.size>this.#f.size,t=this.#o.open().length+this.#u.
size,n=Math.max(rr(this.limit),e?2:1);return t+n-this.limit}#A(){return this.#h()+
this.#u.size-su}#E(){(this.#x()>0||this.#A()>0)&&this.#k(this.#a.sweep())}#R(e){
let t=e.remotePeer.toString();return this.#n.some(n=>n.hasLink(t))&&this.existing(
e.remotePeer)===e}async#M(){await this.#d.set(new Set(this.#n.flatMap(e=>[...e.links()])))}#k(e){
e.catch(t=>{this.#F(t)})}#F(e){this.#t("housekeeping failed - %e",e)}};import{Key as cu}from"interface-datastore";var si=32,uu=3e4,oi=class{#e;#t;#n=new b(
si);#i;#r=Promise.resolve();#s=-1/0;#o=!1;constructor({datastore:e},t){this.#e=e,
this.#t=new cu(`/p2p-slicer/contacts-${t}`)}async read(){return await(this.#i??=
this.#a()),[...this.#n].map(([e,t])=>({id:e,addresses:t})).reverse()}note({id:e,
addresses:t},n){t.length===0||!n&&this.#n.size>=si||(this.#o||=this.#n.get(e)?.join()!==
t.join(),this.#n.set(e,t))}async saveIfDue(){let e=uu*this.#n.size/si;this.#o&&performance.
now()-this.#s>=e&&await this.save()}async save(){if(this.#o){this.#o=!1,this.#s=
performance.now();let e=async()=>{await this.#e.put(this.#t,new TextEncoder().encode(
JSON.stringify(await this.read())))};this.#r=this.#r.then(e,e)}await this.#r}async#a(){
let e=await this.#d().catch(()=>[]),t=new b(si);for(let{id:n,addresses:r}of e.reverse())
t.set(n,r);for(let[n,r]of this.#n)t.set(n,r);this.#n=t}async#d(){return JSON.parse(
new TextDecoder().decode(await this.#e.get(this.#t))).filter(hu)}};function hu(s){
let{id:e,addresses:t}=Object(s);return typeof e=="string"&&Array.isArray(t)&&t.every(
n=>typeof n=="string")}function So(s,e){function t(d,l){l.direction==="inbound"||e.pool.owns(l)||e.introduce(
{id:d.toString(),addresses:[v(l.remoteAddr)]})}function n({peerId:d,protocols:l}){
let c=so(l,e.name);if(c.length===0||c.includes(tt))return;let u=/^[\w.-]{1,20}$/.
test(c[0])?c[0]:"unknown";e.mismatch(d.toString(),`its protocol version is ${u} \
and ours is ${tt}`)}function r({peer:d,previous:l}){if(s.connectionManager.getConnections(
d.id).length>0||e.pool.isDialling(d.id.toString()))return;let u=new Set(l?.addresses.
map(({multiaddr:f})=>f.toString())),h=d.addresses.filter(({multiaddr:f})=>!u.has(
f.toString()));h.length>0&&e.introduce(nt({...d,addresses:[...h,...d.addresses]}))}
let o={onConnect:t,notifyOnLimitedConnection:!0},i=s.registrar.register(W(e.name,
"shuffle"),o),a=[G(s,"peer:identify",({detail:d})=>{n(d)}),G(s,"peer:update",({detail:d})=>{
r(d)})];return async()=>{for(let d of a)d();s.registrar.unregister(await i)}}import{multiaddr as fu}from"@multiformats/multiaddr";var mu=1e3,pu=5,wo="the seed has this node's own peer id",vo=`${wo}. If it is th\
is node, name its address in addresses.announce. If it is not, the key was copie\
d, and each node needs its own`,ai=class{#e;#t=performance.now();constructor(e){
this.#e=e}async locate(e){let{host:t,own:n}=this.#e,[r,o]=Zi(e);await this.#i();
let i=o?.equals(t.peerId)??!1,a=o!==void 0&&!i;if(a&&!this.#e.admits(o.toString()))
throw new w("this node's own admit function refuses its id");let d=a&&K(r)?"no":
n.leadsHere(r);if(d==="yes"&&a)throw new w("the address is this node's own, but \
the id is not. Did the node lose its key?");if(d==="yes")return;if(i&&(d==="perh\
aps"||K(r)))throw new w(vo);if(i)throw await this.#n(fu(v(r)),void 0),new w(et);
let{remotePeer:l}=await this.#n(r,o);return{id:l.toString(),addresses:[v(r)]}}async#n(e,t){
let{host:n,pool:r,own:o}=this.#e,i=v(e),a=({remoteAddr:l,status:c})=>c==="open"&&
v(l)===i,d=()=>n.connectionManager.getConnections().find(a);if(t===void 0&&K(e))
throw new w("a relayed address must end in the id of the peer, as /p2p-circuit/p\
2p/ID");try{return(t===void 0?d():r.existing(t))??await r.dial({peer:t,addresses:[
e]})}catch(l){throw to(l)?o.leadsHere(e)!=="no"?new w(vo):(this.#e.duplicate(i),
new w(`${wo}. The key was copied, and each node needs its own`)):l}}async#i(){let{
own:e}=this.#e;for(;e.opening&&performance.now()<this.#t+mu;)await new Promise(t=>setTimeout(
t,pu)),e.forget()}};var Eo={outbound:24,inbound:256},yu=3,bu=3e3,di=class{#e;#t;#n=new Set;#i={outbound:new Map,
inbound:new Map};#r=new Set;constructor(e,t){this.#t=e,this.#e=t}get(e,t,n){let r=this.#i[e].
get(n+t);return r?.frames.writable===!0?r:void 0}connections(){return new Set([...this.#n].
map(({connection:e})=>e))}awaitsFrame(e){let t=performance.now()-bu;return[...this.#n].
some(n=>n.connection===e&&n.frames.usedAt>t&&gu(n))}add(e,t,n){let r=t.remotePeer.
toString(),{direction:o}=e,i=this.#i[o],a=n+r;this.#o(o);let d=new Ie(e,{frame:c=>(o===
"inbound"&&i.set(a,l),this.#e.frame(r,n,c,t)),ended:c=>{this.#d(l),c!==void 0&&this.#e.
failed(r,c)}}),l={peer:r,key:a,direction:o,channel:n,connection:t,frames:d};return this.#n.
add(l),o==="outbound"&&i.set(a,l),d}sweep(e){this.#r=e;let t=performance.now();for(let n of this.#n){
let{frames:r,direction:o}=n;t-r.usedAt<this.#t*(o==="inbound"?yu:1)||(r.writable?
this.#s(n)||r.close():this.#a(n,"the peer did not close the stream"))}}abortAll(){
for(let e of this.#n)this.#a(e,"the slicer stopped")}#s(e){return this.#i[e.direction].
get(e.key)===e&&e.channel!=="find"&&this.#r.has(e.peer)}#o(e){let t=[...this.#n].
filter(r=>r.direction===e&&!this.#s(r)),n=t.filter(({frames:r})=>r.writable);n.length>=
Eo[e]&&ko(n).frames.close(),t.length>=2*Eo[e]&&this.#a(ko(t),"the slicer has too\
 many streams")}#a(e,t){this.#d(e),e.frames.abort(new Error(t))}#d(e){this.#n.delete(
e),this.#i[e.direction].get(e.key)===e&&this.#i[e.direction].delete(e.key)}};function gu({
direction:s,channel:e,frames:t}){return t.last===void 0?!0:s==="outbound"&&t.last===
"sent"&&e!=="upd"}function ko(s){return s.reduce((e,t)=>t.frames.usedAt<e.frames.
usedAt?t:e)}var Su=3,vu=3e3,wu=1e3,xo=4,li=class{wantsLinks;pool;calls;seeds;streams;#e;#t;#n;#i;#r;#s=new Set;#o=0;constructor(e){
let{host:t,settings:n,log:r,own:o,owner:i}=e,{name:a}=n;this.#e=e,this.wantsLinks=
n.algorithm==="riffle"&&!n.observer;let d=this.pool=ri.join(t,this),l=this.streams=
new di(Math.max(Su*n.period,vu),{frame:(f,T,fe,{direction:z})=>this.#r?.receive(
f,T,fe,z==="inbound")??!1,failed:(f,T)=>{r.trace("a stream with %s failed - %e",
f,T)}});this.#t=new oi(t,a),this.#n=new Xn(t,a,this.#t,f=>this.#r?.introduce(f)),
this.#i=new qn(n.observer?void 0:o,d,this,i.warnings);let c=f=>{i.shun(f)},u=(f,{
direction:T})=>{this.#t.note(f,T==="outbound")};this.calls=new Vn({host:t,name:a,
pool:d,own:o,streams:l,shun:c,reached:u});let h=f=>{this.#l(f)};this.seeds=new ai(
{host:t,pool:d,own:o,admits:f=>i.admits(f),duplicate:h})}async register(){let{host:e,
settings:t}=this.#e,n={maxInboundStreams:xo,maxOutboundStreams:xo,runOnLimitedConnection:!0};
await Promise.all([this.pool.started,...this.#a().map(async r=>{let o=Dn((i,a)=>{
this.#d(i,a,r)});await e.registrar.handle(W(t.name,r),o,n)})])}async unregister(){
let{host:e,settings:t}=this.#e,n=this.#a().map(r=>W(t.name,r));await Promise.all(
[this.pool.leave(this),this.#t.save().catch(r=>{this.#u(r)}),...n.map(async r=>e.
registrar.unhandle(r))])}listen(e){let{host:t,settings:n,own:r,owner:o}=this.#e;
r.forget(),this.#r=e;let i=[G(t,"self:peer:update",()=>{r.forget()}),G(t,"peer:d\
isconnect",({detail:d})=>{o.disconnected(d.toString())})],a=So(t,{name:n.name,pool:this.
pool,introduce:d=>{e.introduce(d)},mismatch:(d,l)=>{o.warnOfMismatch(d,l)}});return this.#c(
this.#n.start()),()=>{this.#r=void 0,this.#s=new Set;for(let d of i)d();this.#c(
a()),this.calls.stop(),this.streams.abortAll()}}retain(e){let t=[...this.#s].some(
r=>!e.has(r));this.#s=e,this.#c(this.#n.tick(this.#e.owner.isLonely()));let n=performance.
now()-this.#o>=wu;!n&&!t&&e.size>0||(this.streams.sweep(e),this.pool.sweep(),n&&
(this.#o=performance.now(),this.#i.run(),this.#c(this.#t.saveIfDue())))}links(){
return this.#s}hasLink(e){return this.#r!==void 0&&this.#e.owner.hasLink(e)}connections(){
return this.streams.connections()}isBusy(e){return this.calls.isOpening(e.remotePeer.
toString())||this.streams.awaitsFrame(e)}#a(){let{observer:e,algorithm:t}=this.#e.
settings;return e?[]:ro(t)}#d(e,t,n){this.#r!==void 0&&this.#e.owner.admits(t.remotePeer.
toString())?this.streams.add(e,t,n):e.abort(new Error("the slicer stopped, or do\
es not admit the peer")),this.pool.sliced(t,"inbound")}#l(e){let t=`the seed at ${e}\
 has this node's own peer id, so a key was copied. Give each node a key of its o\
wn`;this.#r!==void 0&&this.#e.owner.warnings.raise({code:"duplicate-id",message:t})}#c(e){
e.catch(t=>{this.#u(t)})}#u(e){this.#e.log.error("could not use the host's store\
 of peers - %e",e)}};import{publicKeyFromProtobuf as Eu,publicKeyToProtobuf as ku}from"@libp2p/crypto/keys";
import{peerIdFromPublicKey as xu}from"@libp2p/peer-id";var Ao=2;async function Ro(s,e){let t=await s.sign(e);if(s.type!=="RSA")return t;
let n=ku(s.publicKey);return Uint8Array.of(n.length>>8,n.length&255,...n,...t)}async function Mo(s,e,t){
try{let n=Q(s);if(n.type!=="RSA")return await n.publicKey.verify(e,t)===!0;let r=Ao+
(t[0]<<8|t[1]),o=Eu(t.subarray(Ao,r));return xu(o).equals(n)&&await o.verify(e,t.
subarray(r))}catch{return!1}}var ci=class{id;#e;#t;#n;constructor(e,t,n,r){this.id=e.peerId.toString(),this.#e=
{host:e,settings:t,log:n,own:new Kn(e)},this.#t=r}async register(){this.#n===void 0&&
(this.#n=new li({...this.#e,owner:this.#t()}),await this.#n.register())}async unregister(){
let e=this.#n;this.#n=void 0,await e?.unregister()}addresses(){return this.#e.own.
offered}multiaddrsOf(e){return this.#n?.calls.multiaddrsOf(e)??[]}listen(e){return this.#i().
listen(e)}async send(e,t,n,r){let{streams:o,calls:i}=this.#i(),a=r?o.get("inboun\
d",e.id,t)?.frames:i.current(e.id,t);if(a===void 0&&r)throw new Error("the strea\
m is closed");(a??await i.open(e,t)).send(n)}async locate(e){return this.#i().seeds.
locate(e)}retain(e){this.#n?.retain(e)}maxLinks(){return this.#n?.pool.maxLinks(
this.#n)??0}async sign(e){return Ro(this.#e.host.privateKey,e)}async verify(e,t,n){
return Mo(e,t,n)}#i(){if(this.#n===void 0)throw new $;return this.#n}};var Mu=2,Fo="@p2p-slicer/libp2p";function Oo(s){return s?.[Symbol.toStringTag]===
Fo}function To(s,{settings:e,seeds:t,attribute:n,admit:r}){let o=s.logger.forComponent(
`p2p-slicer:${e.name}`),i=new ci(s,e,o,()=>Fu(l)),a=s.metrics&&zs(s.metrics,e.name),
d={peers:new Nn,roundListeners:new Set,settings:()=>l.machine.settings},l=new Te(
{settings:e,seeds:t,attribute:n,transport:i,admit:r&&Ou(r),present:c=>{let u=i.multiaddrsOf(
c);return u.length===0?void 0:{id:Q(c.id),multiaddrs:u}},log:({message:c})=>{o.error(
"%s",c)},trace:(c,u,h)=>{o("%s %s - %e",c,u,h)},heard:(c,u)=>{d.peers.note(c,u)},
afterRound:()=>{a?.(l.slicer),d.peers.tick();for(let c of d.roundListeners)c()}});
return l.slicer.onSliceChange(({slice:c,rank:u,confidence:h})=>{o("now in slice \
%s, at rank %s with confidence %s",c.name,u.toFixed(4),h.toFixed(2))}),Object.defineProperty(
l.slicer,Symbol.toStringTag,{value:Fo}),Object.assign(l.slicer,{[Au]:["@p2p-slic\
er/slicer"],[Ru]:["@libp2p/identify"],inside:d,start:async()=>i.register(),afterStart:()=>{
l.start()},beforeStop:()=>{l.stop()},stop:async()=>{l.stop(),await i.unregister()}})}
function Fu(s){return{warnings:s.warnings,admits:e=>s.admits(e),shun:e=>{s.shun(
e)},warnOfMismatch:(e,t)=>{s.warnOfMismatch(e,t)},disconnected:e=>{s.machine.membership.
links?.disconnected(e)},hasLink:e=>s.machine.partners.has(e),isLonely:()=>s.slicer.
stats.view<Mu}}function Ou(s){return e=>{let t;try{t=Q(e)}catch{return!1}return s(
t)}}function cw(s){let e=lt(s),t=ut(s.bootstrap,"a multiaddr such as /ip4/127.0.0.1/\
tcp/4001",Vs),n=ct(s),{admit:r}=s;return o=>To(o,{settings:e,seeds:t,attribute:n,
admit:r})}import{serviceDependencies as Bu}from"@libp2p/interface";var Co={common:[245,28,224],exact:[245,28,225]};function fr(s){return{id:crypto.
getRandomValues(new Uint8Array(5)),data:new Uint8Array(s)}}function Io({id:s,data:e},t,n){
let r=new Uint8Array(12+e.length);return r.set(Co[t]),new DataView(r.buffer).setUint32(
3,n),r.set(s,7),r.set(e,12),r}function it(s){return s.length<12?void 0:{partition:Object.
values(Co).some(n=>n.every((r,o)=>s[o]===r))?new DataView(s.buffer,s.byteOffset).
getUint32(3):void 0,id:s.subarray(7,12),data:s.subarray(12)}}var he=class extends Error{name="SliceUnreachableError"};var Pe=class{index;partition;topics;#e;#t;constructor({slicer:e,pubsub:t,name:n},r){
let o=e.inside.settings(),i=`${jn}${o.name}/${n}/${r}`;this.index=r,this.partition=
o.partition.fingerprint,this.topics={common:i,exact:`${i}/${this.partition.toString(
16).padStart(8,"0")}`},this.#e=t,this.#t=e.inside.peers}get contested(){return!this.#t.
allHave(this.partition)}get overheard(){let e=this.members(),t=n=>!e.has(n)&&this.#t.
of(n)?.firstRevision!==!1;return this.#s("common").some(t)}get meshed(){return this.#n().
some(e=>this.#e.getMeshPeers(this.topics[e]).length>0)}members(){return new Set(
[...this.#s("exact"),...this.#s("common").filter(e=>this.#r(e))])}trusts(e){return this.#r(
e)||this.#s("exact").includes(e)}async send(e){return(await Promise.all(this.#n().
map(async n=>this.#i(n,e)))).includes(!0)}#n(){return this.overheard?["exact"]:this.
contested?["exact","common"]:["common"]}async#i(e,t){try{let{recipients:n}=await this.#e.
publish(this.topics[e],Io(t,e,this.partition));return n.length>0}catch(n){if(String(
n).includes("NoPeersSubscribedToTopic"))return!1;throw n}}#r(e){let t=this.#t.of(
e);return t?.firstRevision===!0?t.partition===this.partition:!this.contested}#s(e){
return this.#e.getSubscribers(this.topics[e]).map(String)}};var Tu=20,Cu=20*6e4,Iu=8,ui=class{peers=[];#e;#t;#n;#i=-1/0;constructor(e,t,n){this.#e=
e,this.#t=lr+t,this.#n=Math.ceil(Math.max(Cu,Iu*n))}async set(e){let t=performance.
now(),n=t-this.#i>=this.#n/2,r=n?e:hi(e,this.peers),o=hi(this.peers,e);n&&(this.#i=
t),this.peers=e,await Promise.all([...r.map(async i=>this.#r(i,{value:Tu,ttl:this.#n})),
...o.map(async i=>this.#r(i,void 0))])}async renew(){performance.now()-this.#i>=
this.#n/2&&await this.set(this.peers)}async#r(e,t){await this.#e.merge(e,{tags:{
[this.#t]:t}})}};function hi(s,e){return s.filter(t=>!e.some(n=>n.equals(t)))}var rt=4,Pu=16,mr=3,pr=48,Lu=768,_u=200,Nu=1.1,Du=Number.MAX_VALUE,$u=100,Uu=1e-9;
function st({inside:s}){return Math.max(s.settings().period,$u)}var fi=class{group;neededAt=performance.
now();#e;#t;#n=new AbortController;#i;#r=-1/0;#s=0;#o=mr;#a=0;constructor(e,t){this.#e=
e,this.group=new Pe(e,t),this.#t=new ui(e.peerStore,this.group.topics.exact,st(e.
slicer))}get live(){let e=this.group.members();return this.#t.peers.filter(t=>e.
has(t.toString()))}get hindrance(){let{connectionManager:e,pubsub:t}=this.#e,n=o=>o.
limits!=null&&!te(o);return this.#t.peers.map(o=>e.getConnections(o)).some(o=>o.
length>0&&o.every(n))?"Some are behind a relay, so every node needs gossipsub({ \
runOnLimitedConnection: true })":this.live.some(o=>t.getScore(o.toString())<0)?"\
Gossipsub shuns them, as it does once more than ten peers share an IP address or\
 a relay. Give it scoreParams: { IPColocationFactorWeight: 0 }":this.group.contested?
"Some peers have other slices than this node, and do not count":void 0}async tend(e){
if(this.#i!==void 0)return;let{slicer:t}=this.#e,n=this.live.length;if(n<this.#a&&
(this.#o=mr),this.#a=n,(performance.now()-this.#r)/st(t)<this.#d(e))return this.#t.
renew();this.#o=Math.min(2*this.#o,t.stats.resting?Lu:pr),this.#i=this.#c().finally(
()=>{this.#i=void 0,this.#r=performance.now(),this.#s=t.networkSize??0}),await this.#i}async release(){
this.#n.abort(),await this.#i?.catch(()=>{}),await this.#t.set([])}#d(e){let{stats:t,
networkSize:n=0}=this.#e.slicer;return e&&this.#a<rt?Math.min(this.#o,2*mr):t.resting?
this.#a<Math.min(rt,this.#l(n))?this.#o:n>Nu*this.#s?pr:Du:this.#a<rt?Math.min(this.#o,
pr):_u}#l(e){let{slice:t,slices:n}=this.#e.slicer,{lower:r,upper:o,count:i}=n[this.
group.index],a=e-n.reduce((l,c)=>l+(c.count??0),0),d=l=>Math.min(Math.floor((l+Uu)*
e),a);return Math.min(i??d(o)-d(r),e)-+(t?.index===this.group.index)}async#c(){let{
slicer:e}=this.#e,{index:t,partition:n,contested:r}=this.group,o=r?Pu:rt,i=await e.
findPeers({slice:t,count:o,signal:this.#n.signal}),a=l=>e.inside.peers.of(l.toString())?.
partition===n,d=i.map(({id:l})=>l).filter(a);await this.#t.set([...d,...hi(this.
live,d)].slice(0,rt))}};var mi=class{#e;#t;#n=new Map;#i=new Map;constructor(e,t){this.#e=e,this.#t=t,e.
pubsub.addEventListener("message",this.#a)}follow(e){let{slicer:t}=this.#e,n=performance.
now(),r=t.slice?.index;for(let[o,i]of this.#n)i.leftAt=o===r?1/0:Math.min(i.leftAt,
n),(!this.#l(i.group)||n-i.leftAt>=e)&&this.#n.delete(o);r!==void 0&&!this.#n.has(
r)&&this.#n.set(r,{group:new Pe(this.#e,r),leftAt:1/0}),this.#r()}end(){this.#e.
pubsub.removeEventListener("message",this.#a),this.#n.clear(),this.#r()}#r(){let e=[
...this.#n.values()].flatMap(({group:t})=>Object.values(t.topics));for(let[t,n]of this.#i)
e.includes(t)||(this.#i.delete(t),n());for(let t of e)this.#i.has(t)||this.#i.set(
t,this.#s(t))}#s(e){let{pubsub:t}=this.#e,n=t.topicValidators,r=n.get(e),o=async(i,a)=>{
let d=await r?.(i,a)??"accept";return d==="accept"?this.#o(i,a):d};return n.set(
e,o),t.subscribe(e),()=>{t.unsubscribe(e),n.get(e)===o&&(r===void 0?n.delete(e):
n.set(e,r))}}#o=(e,t)=>{let n=this.#d(t);return n===void 0?"ignore":t.topic===n.
topics.exact?"accept":!(it(t.data)?.partition!==void 0)&&!n.trusts(e.toString())?
"ignore":n.overheard?(this.#t(n,t),"ignore"):"accept"};#a=({detail:e})=>{let t=this.#d(
e);t!==void 0&&this.#t(t,e)};#d({topic:e,data:t}){let n=[...this.#n.values()].find(
r=>Object.values(r.group.topics).includes(e))?.group;if(!(n===void 0||!this.#l(n)))
return(it(t)?.partition??n.partition)===n.partition?n:void 0}#l({partition:e}){return e===
this.#e.slicer.inside.settings().partition.fingerprint}};var Hu=5,Ku=60,Wu=8,Gu=.9,Xu=8,Vu=40,zu=15e3,qu=50,Po=1024,Yu=4096,pi=class{[Symbol.
toStringTag]="@p2p-slicer/libp2p/topics";[Bu]=["@p2p-slicer/slicer","@libp2p/pub\
sub"];#e;#t;#n;#i=new Set;#r=new b(Yu);#s=new Map;#o;#a;#d=0;constructor(e,t){this.#e=
e,this.#t=t,this.#n=e.logger.forComponent(`p2p-slicer:topics:${t.name}`)}start(){}afterStart(){
let e=this.#S("slicer",Oo),t=this.#S("pubsub",u=>typeof u.getMeshPeers=="functio\
n"),{connectionManager:n,peerStore:r}=this.#e,o={slicer:e,pubsub:t,connectionManager:n,
peerStore:r,name:this.#t.name},i=new mi(o,(u,h)=>{this.#b(u,h)}),a=uo(r,u=>t.getMeshPeers(
u)),d=()=>{this.#w(this.#y())},l=e.onSliceChange(d);e.inside.roundListeners.add(
d);let c=()=>{e.inside.roundListeners.delete(d),l(),a(),i.end()};this.#o={...o,subscriptions:i,
end:c}}async beforeStop(){this.#o?.end(),this.#o=void 0,await Promise.all([...this.#s.
values()].map(async e=>this.#h(e)))}async stop(){await this.beforeStop()}onMessage(e){
if(typeof e!="function")throw new m("listener","a function",e);let t={listener:e};
return this.#i.add(t),()=>{this.#i.delete(t)}}async publish(e,t={}){if(A("the op\
tions",t,["slice","signal"]),!(e instanceof Uint8Array))throw new m("data","a Ui\
nt8Array",e);let n=t.slice===void 0?void 0:[t.slice].flat();if(n===void 0&&this.#v().
slicer.inside.settings().observer)throw new m("slice","given, as an observer has\
 no slice of its own",void 0);if(this.#d>=Po)throw new he(`${Po} messages are al\
ready waiting to be published`);this.#d++;try{n===void 0?await this.#c(void 0,fr(
e),t.signal):await this.#l(n,fr(e),t.signal)}finally{this.#d--}}async#l(e,t,n){let{
slicer:r}=this.#v(),o=()=>r.inside.settings().learnsSlices&&r.networkSize===void 0,
i=()=>"this observer has not learnt the network's slices yet";o()&&await this.#u(
()=>!o(),i,n);let{partition:a}=r.inside.settings(),d=new Set(e.map(l=>a.find(l)));
for(let l of d)await this.#c({slice:l,partition:a.fingerprint},t,n)}async#c(e,t,n){
let r=({slicer:o})=>e?.slice??o.slice;await this.#u(async o=>{if(e!==void 0&&e.partition!==
o.slicer.inside.settings().partition.fingerprint)throw new he("the message was n\
ot sent: the slices changed while it waited");let i=r(o);return i!==void 0&&this.#p(
o,i,t)},o=>this.#f(r(o)),n)}async#u(e,t,n){let r=performance.now()+zu;for(;;){n?.
throwIfAborted();let o=this.#v();if(await e(o))return;if(performance.now()>=r)throw new he(
`the message was not sent: ${t(o)}`);await new Promise(i=>setTimeout(i,qu))}}#f(e){
if(e===void 0)return"this node has no slice yet";let t=`no other member of ${e.name}\
 could be reached`,n=this.#s.get(e.index)?.hindrance;return n===void 0?t:`${t}. ${n}`}async#p(e,{
index:t},n){this.#g(e);let r=this.#m(e,t),o=t===e.slicer.slice?.index&&!r.group.
meshed;return r.live.length>0&&!o?r.group.send(n):(this.#w(r.tend(!0)),!1)}async#y(){
let e=this.#o;if(e===void 0)return;this.#g(e);let t=e.slicer.slice,n=t&&this.#m(
e,t.index),r=i=>(performance.now()-i)/st(e.slicer);for(let i of this.#s.values())
r(i.neededAt)>Ku&&this.#h(i);if(n===void 0)return;this.#a?.mates!==n&&(this.#a={
mates:n,since:performance.now()});let o=e.slicer.confidence>=Gu?Xu:Vu;r(this.#a.
since)>=o&&await n.tend(!1)}#g({slicer:e,subscriptions:t}){let{fingerprint:n}=e.
inside.settings().partition;t.follow(Hu*st(e));for(let r of this.#s.values())r.group.
partition!==n&&this.#h(r)}#m(e,t){let n=this.#s.get(t);if(n===void 0){let r=[...this.#s.
values()].filter(({group:o})=>o.index!==e.slicer.slice?.index);r.length>=Wu&&this.#h(
r.reduce((o,i)=>i.neededAt<o.neededAt?i:o)),n=new fi(e,t),this.#s.set(t,n)}return n.
neededAt=performance.now(),n}async#h(e){this.#s.delete(e.group.index),await e.release().
catch(t=>{this.#n("could not remove tags - %e",t)})}#b({index:e},{data:t,from:n}){
let r=it(t);if(r===void 0)return;let o=`${n?.toString()} ${r.id.join()}`;if(this.#r.
has(o))return;this.#r.set(o,!0);let i=this.#v().slicer.slices[e];for(let{listener:a}of this.#i)
new Promise(d=>{d(a({from:n,slice:i,data:r.data}))}).catch(d=>{this.#n.error("a \
message listener failed - %e",d)})}#v(){if(this.#o===void 0)throw new $;return this.#o}#S(e,t){
let n=this.#t[e],r;try{r=this.#e[n]}catch{}if(r==null||!t(r)){let o=e==="slicer"?
"slicer":"gossipsub";throw new m(e,`the key of a ${o} service of this node`,n)}return r}#w(e){
e.catch(t=>{this.#n("could not look for slice-mates - %e",t)})}};function Bw(s={}){A("the options",s,["slicer","pubsub","name"]);let{slicer:e="sl\
icer",pubsub:t="pubsub",name:n="default"}=s;for(let[r,o]of Object.entries({slicer:e,
pubsub:t}))if(typeof o!="string")throw new m(r,"the key of a service",o);return Le(
"name",n),r=>new pi(r,{slicer:e,pubsub:t,name:n})}export{m as InvalidOptionError,he as SliceUnreachableError,$ as SlicerStoppedError,
me as TooManySearchesError,Bw as sliceTopics,cw as slicer};
