<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="es" sourcelanguage="en">
<context>
    <name>Main</name>
    <message>
        <source>A desktop editor for spatial audio.</source>
        <translation>Un editor de escritorio para audio espacial.</translation>
    </message>
    <message>
        <source>Start playing at once.</source>
        <translation>Empieza a reproducir de inmediato.</translation>
    </message>
    <message>
        <source>A scene or audio files; with none, the demo.</source>
        <translation>Una escena o archivos de audio; si no hay ninguno, la demo.</translation>
    </message>
</context>
<context>
    <name>Questions</name>
    <message>
        <source>“%1” exists. Replace it?</source>
        <translation>«%1» ya existe. ¿Reemplazarlo?</translation>
    </message>
    <message>
        <source>These files exist. Replace them?

%1</source>
        <translation>Estos archivos ya existen. ¿Reemplazarlos?

%1</translation>
    </message>
    <message>
        <source>Scenes and audio (*.periphon %1)</source>
        <translation>Escenas y audio (*.periphon %1)</translation>
    </message>
    <message>
        <source>Audio (%1)</source>
        <translation>Audio (%1)</translation>
    </message>
    <message>
        <source>All files (*)</source>
        <translation>Todos los archivos (*)</translation>
    </message>
</context>
<context>
    <name>Waiting</name>
    <message>
        <source>Reading “%1”…</source>
        <translation>Leyendo «%1»…</translation>
    </message>
</context>
<context>
    <name>periphon::base::Text</name>
    <message>
        <source>it is larger than %1 MB</source>
        <translation>ocupa más de %1 MB</translation>
    </message>
    <message>
        <source>the name &quot;%1&quot; is not valid UTF-8; rename that file</source>
        <translation>el nombre «%1» no es UTF-8 válido; renombra ese archivo</translation>
    </message>
    <message>
        <source>Cannot convert %1 Hz to %2 Hz: %3</source>
        <translation>No se puede convertir de %1 Hz a %2 Hz: %3</translation>
    </message>
    <message>
        <source>the original must be a mix for loudspeakers</source>
        <translation>el original debe ser una mezcla para altavoces</translation>
    </message>
    <message>
        <source>the channels of a stream belong in one file</source>
        <translation>los canales de un flujo deben ir en un solo archivo</translation>
    </message>
    <message>
        <source>&quot;%1&quot; is too short or too quiet to be normalised</source>
        <translation>«%1» es demasiado corto o débil para normalizarlo</translation>
    </message>
    <message>
        <source>&quot;%1&quot; is missing, so it is not in the export</source>
        <translation>falta «%1», así que no está en la exportación</translation>
    </message>
    <message>
        <source>&quot;%1&quot; holds only silence</source>
        <translation>«%1» solo contiene silencio</translation>
    </message>
    <message>
        <source>&quot;%1&quot; is clipped: its peaks are %2 dB above full scale</source>
        <translation>«%1» está saturado: sus picos superan en %2 dB el fondo de escala</translation>
    </message>
    <message>
        <source>&quot;%1&quot; peaks %2 dB above full scale; it is not clipped, but will be when it is played or converted</source>
        <translation>los picos de «%1» superan en %2 dB el fondo de escala; no está saturado, pero saturará al reproducirlo o convertirlo</translation>
    </message>
    <message>
        <source>the scene has no sound</source>
        <translation>la escena no tiene sonido</translation>
    </message>
    <message>
        <source>&quot;%1&quot; is named for two outputs</source>
        <translation>«%1» se indica para dos salidas</translation>
    </message>
    <message>
        <source>it is one of the inputs</source>
        <translation>es uno de los archivos de entrada</translation>
    </message>
    <message>
        <source>loudness can be measured of %1 channels at most, not of %2</source>
        <translation>la sonoridad se puede medir en %1 canales como máximo, no en %2</translation>
    </message>
    <message>
        <source>it holds no echoes</source>
        <translation>no contiene ecos</translation>
    </message>
    <message>
        <source>the scene has no spots</source>
        <translation>la escena no tiene focos</translation>
    </message>
    <message>
        <source>capsule %1 needs x, y and z, each within %2 m of the array&apos;s origin</source>
        <translation>la cápsula %1 necesita x, y, z, cada una a no más de %2 m del origen del array</translation>
    </message>
    <message>
        <source>the limit is %1 capsules</source>
        <translation>el límite es de %1 cápsulas</translation>
    </message>
    <message>
        <source>it has no &quot;pos&quot; elements</source>
        <translation>no tiene elementos &quot;pos&quot;</translation>
    </message>
    <message>
        <source>its channels or rate have changed since it was opened</source>
        <translation>sus canales o su frecuencia de muestreo cambiaron desde que se abrió</translation>
    </message>
    <message>
        <source>an .amb file holds FuMa, not %1</source>
        <translation>un archivo .amb contiene FuMa, no %1</translation>
    </message>
    <message>
        <source>only WAV can hold the parameters of a %1 stream, so end its name in .wav</source>
        <translation>solo WAV admite los parámetros de un flujo %1, así que su nombre debe terminar en .wav</translation>
    </message>
    <message>
        <source>FLAC holds at most %1 channels, not %2; use WAV</source>
        <translation>FLAC admite %1 canales como máximo, no %2; usa WAV</translation>
    </message>
    <message>
        <source>Opus has no rate of %1 Hz; use 48000, or 8000, 12000, 16000 or 24000</source>
        <translation>Opus no admite %1 Hz; usa 48000, o bien 8000, 12000, 16000 o 24000</translation>
    </message>
    <message>
        <source>its time reference would lie before midnight</source>
        <translation>su referencia de tiempo quedaría antes de la medianoche</translation>
    </message>
    <message>
        <source>it has %1 channels, and the limit is %2</source>
        <translation>tiene %1 canales, y el límite es de %2</translation>
    </message>
    <message>
        <source>its rate of %1 Hz is outside %2 to %3 Hz</source>
        <translation>su frecuencia de muestreo, %1 Hz, no está entre %2 y %3 Hz</translation>
    </message>
    <message>
        <source>it holds no samples</source>
        <translation>no contiene muestras</translation>
    </message>
    <message>
        <source>&quot;%1&quot; has samples that are NaN or infinite; they are played as silence</source>
        <translation>«%1» tiene muestras NaN o infinitas; se reproducen como silencio</translation>
    </message>
    <message>
        <source>&quot;%1&quot; is cut short or damaged: its sound ends at %2 s of %3 s</source>
        <translation>«%1» está truncado o dañado: su sonido termina a los %2 s de %3 s</translation>
    </message>
    <message>
        <source>cannot read &quot;%1&quot;: %2</source>
        <translation>no se puede leer «%1»: %2</translation>
    </message>
    <message>
        <source>cannot write &quot;%1&quot;: %2</source>
        <translation>no se puede escribir «%1»: %2</translation>
    </message>
    <message>
        <source>there is no such file or folder</source>
        <translation>no existe ese archivo o carpeta</translation>
    </message>
    <message>
        <source>permission is denied</source>
        <translation>permiso denegado</translation>
    </message>
    <message>
        <source>the disk is full</source>
        <translation>el disco está lleno</translation>
    </message>
    <message>
        <source>it is a folder</source>
        <translation>es una carpeta</translation>
    </message>
    <message>
        <source>it is a pipe or a device, not a file</source>
        <translation>es una tubería o un dispositivo, no un archivo</translation>
    </message>
    <message>
        <source>the file is empty</source>
        <translation>el archivo está vacío</translation>
    </message>
    <message>
        <source>it is a folder, a pipe or a device, not a file</source>
        <translation>es una carpeta, una tubería o un dispositivo, no un archivo</translation>
    </message>
    <message>
        <source>its format tag has version %1, from a later Periphon</source>
        <translation>su etiqueta de formato tiene la versión %1, de un Periphon posterior</translation>
    </message>
    <message>
        <source>its format tag is damaged; state its format to open it</source>
        <translation>su etiqueta de formato está dañada; indica el formato para abrirlo</translation>
    </message>
    <message>
        <source>it is nested more than %1 levels deep</source>
        <translation>tiene más de %1 niveles de anidamiento</translation>
    </message>
    <message>
        <source>line %1 is not in UTF-8; save the file in that encoding</source>
        <translation>la línea %1 no está en UTF-8; guarda el archivo con esa codificación</translation>
    </message>
    <message>
        <source>it ends too soon, in line %1</source>
        <translation>termina antes de tiempo, en la línea %1</translation>
    </message>
    <message>
        <source>in &quot;%1&quot;: %2</source>
        <translation>en «%1»: %2</translation>
    </message>
    <message>
        <source>an object in { } is needed, not %1</source>
        <translation>se necesita un objeto entre { }, no %1</translation>
    </message>
    <message>
        <source>the key &quot;%1&quot; is missing</source>
        <translation>falta la clave «%1»</translation>
    </message>
    <message>
        <source>a list in [ ] is needed, not %1</source>
        <translation>se necesita una lista entre [ ], no %1</translation>
    </message>
    <message>
        <source>it has %1 entries, and the limit is %2</source>
        <translation>tiene %1 elementos, y el límite es de %2</translation>
    </message>
    <message>
        <source>a number from %1 to %2 is needed, not %3</source>
        <translation>se necesita un número de %1 a %2, no %3</translation>
    </message>
    <message>
        <source>a whole number is needed, not %1</source>
        <translation>se necesita un número entero, no %1</translation>
    </message>
    <message>
        <source>true or false is needed, not %1</source>
        <translation>se necesita true o false, no %1</translation>
    </message>
    <message>
        <source>text in quotes is needed, not %1</source>
        <translation>se necesita un texto entre comillas, no %1</translation>
    </message>
    <message>
        <source>a position is written [x, y, z], in metres</source>
        <translation>una posición se escribe [x, y, z], en metros</translation>
    </message>
    <message>
        <source>&quot;%1&quot; is no layout; there are: %2</source>
        <translation>«%1» no es una disposición; las disponibles son: %2</translation>
    </message>
    <message>
        <source>a layout needs a loudspeaker that is not LFE</source>
        <translation>una disposición necesita un altavoz que no sea LFE</translation>
    </message>
    <message>
        <source>&quot;%1&quot; is neither a layout file nor one of these formats: %2</source>
        <translation>«%1» no es un archivo de disposición ni uno de estos formatos: %2</translation>
    </message>
    <message>
        <source>line %1, %2: %3</source>
        <translation>línea %1, %2: %3</translation>
    </message>
    <message>
        <source>a number from %1 to %2 is needed, not &quot;%3&quot;</source>
        <translation>se necesita un número de %1 a %2, no «%3»</translation>
    </message>
    <message>
        <source>the limit is %1 channels</source>
        <translation>el límite es de %1 canales</translation>
    </message>
    <message>
        <source>it declares %1 loudspeakers, but lists %2</source>
        <translation>declara %1 altavoces, pero enumera %2</translation>
    </message>
    <message>
        <source>channel %1 is used twice</source>
        <translation>el canal %1 se usa dos veces</translation>
    </message>
    <message>
        <source>it is none of loudspeaker, skip, linear_array and circular_array</source>
        <translation>no es loudspeaker, skip, linear_array ni circular_array</translation>
    </message>
    <message>
        <source>a loudspeaker must be %1 to %2 m from the listener, not %3 m</source>
        <translation>un altavoz debe estar a entre %1 y %2 m del oyente, no a %3 m</translation>
    </message>
    <message>
        <source>it is an array of microphones, not a layout of loudspeakers</source>
        <translation>es un array de micrófonos, no una disposición de altavoces</translation>
    </message>
    <message>
        <source>&quot;%1&quot; is Ambisonics of order %2; only the first order is used</source>
        <translation>«%1» es Ambisonics de orden %2; solo se usa el primer orden</translation>
    </message>
    <message>
        <source>&quot;%1&quot; is taken as %2, but its levels are those of %3</source>
        <translation>«%1» se interpreta como %2, pero sus niveles son los de %3</translation>
    </message>
    <message>
        <source>the array has %1 capsules, and the limit is %2</source>
        <translation>el array tiene %1 cápsulas, y el límite es de %2</translation>
    </message>
    <message>
        <source>&quot;%1&quot; is cut short; the %2 s that are there are used</source>
        <translation>«%1» está truncado; se usan los %2 s que contiene</translation>
    </message>
    <message>
        <source>its parameters would take more than 4 GiB</source>
        <translation>sus parámetros ocuparían más de 4 GiB</translation>
    </message>
    <message>
        <source>it exists already</source>
        <translation>ya existe</translation>
    </message>
    <message>
        <source>&quot;%1&quot; is taken, so this one is called &quot;%2&quot;</source>
        <translation>«%1» ya está en uso, así que pasa a llamarse «%2»</translation>
    </message>
    <message>
        <source>only the first channel is used; give it an &quot;array&quot; or a B-format &quot;format&quot;</source>
        <translation>solo se usa el primer canal; añade un &quot;array&quot; o un &quot;format&quot; de formato B</translation>
    </message>
    <message>
        <source>&quot;%1&quot; is no format; there are: %2</source>
        <translation>«%1» no es un formato; los disponibles son: %2</translation>
    </message>
    <message>
        <source>%1. Give the source a &quot;format&quot;</source>
        <translation>%1. Añade un &quot;format&quot; a la fuente</translation>
    </message>
    <message>
        <source>no beamformer is called &quot;%1&quot;</source>
        <translation>ningún conformador de haz se llama «%1»</translation>
    </message>
    <message>
        <source>&quot;%1&quot; is named twice</source>
        <translation>«%1» se indica dos veces</translation>
    </message>
    <message>
        <source>%1 belongs to the scene, not to a source</source>
        <translation>%1 pertenece a la escena, no a una fuente</translation>
    </message>
    <message>
        <source>it is not a SOFA file, or is damaged</source>
        <translation>no es un archivo SOFA, o está dañado</translation>
    </message>
    <message>
        <source>it is cut short or damaged</source>
        <translation>está truncado o dañado</translation>
    </message>
    <message>
        <source>it has %1 receivers, where a head has two ears</source>
        <translation>tiene %1 receptores, y una cabeza tiene dos oídos</translation>
    </message>
    <message>
        <source>it holds no impulse responses, one for each direction and ear</source>
        <translation>no contiene respuestas al impulso, una por dirección y oído</translation>
    </message>
    <message>
        <source>it does not give a source position for each measurement</source>
        <translation>no indica una posición de la fuente para cada medición</translation>
    </message>
    <message>
        <source>its responses are longer than %1 s</source>
        <translation>sus respuestas duran más de %1 s</translation>
    </message>
    <message>
        <source>it holds NaN or infinity</source>
        <translation>contiene NaN o infinito</translation>
    </message>
    <message>
        <source>its responses are silent</source>
        <translation>sus respuestas solo contienen silencio</translation>
    </message>
    <message>
        <source>DirAC parameters</source>
        <translation>parámetros DirAC</translation>
    </message>
    <message>
        <source>surround parameters</source>
        <translation>parámetros de surround</translation>
    </message>
    <message>
        <source>residual samples</source>
        <translation>datos del residuo</translation>
    </message>
    <message>
        <source>it holds no %1</source>
        <translation>no contiene %1</translation>
    </message>
    <message>
        <source>its %2 have version %1, from a later Periphon</source>
        <translation>sus %2 tienen la versión %1, de un Periphon posterior</translation>
    </message>
    <message>
        <source>its %1 are damaged, or no longer fit its audio</source>
        <translation>sus %1 están dañados, o ya no corresponden a su audio</translation>
    </message>
    <message>
        <source>line %1 is not valid XML</source>
        <translation>la línea %1 no es XML válido</translation>
    </message>
    <message>
        <source>the element &quot;%1&quot; is missing</source>
        <translation>falta el elemento «%1»</translation>
    </message>
    <message>
        <source>%1 needs a number from %2 to %3, not &quot;%4&quot;</source>
        <translation>%1 necesita un número de %2 a %3, no «%4»</translation>
    </message>
    <message>
        <source>the spot &quot;%1&quot; needs two beams or more</source>
        <translation>el foco «%1» necesita dos haces o más</translation>
    </message>
    <message>
        <source>the spot &quot;%1&quot; lies on the microphone &quot;%2&quot;</source>
        <translation>el foco «%1» está sobre el micrófono «%2»</translation>
    </message>
    <message>
        <source>the beams of &quot;%1&quot; cross at %2°; they work best from 30° to 150°</source>
        <translation>los haces de «%1» se cruzan a %2°; funcionan mejor entre 30° y 150°</translation>
    </message>
    <message>
        <source>Direct</source>
        <translation>Directo</translation>
    </message>
    <message>
        <source>Level of the direct sound of a bed or a field.</source>
        <translation>Nivel del sonido directo de una cama o un campo.</translation>
    </message>
    <message>
        <source>Ambience</source>
        <translation>Ambiente</translation>
    </message>
    <message>
        <source>Level of a bed&apos;s ambience, or of a field&apos;s diffuse sound.</source>
        <translation>Nivel del ambiente de una cama, o del sonido difuso de un campo.</translation>
    </message>
    <message>
        <source>Solo</source>
        <translation>Solo</translation>
    </message>
    <message>
        <source>Plays one of the two parts alone.</source>
        <translation>Reproduce solo una de las dos partes.</translation>
    </message>
    <message>
        <source>Off</source>
        <translation>Apagado</translation>
    </message>
    <message>
        <source>Style</source>
        <translation>Estilo</translation>
    </message>
    <message>
        <source>Keeps the direct sound on a stage in front, or spreads it around the listener.</source>
        <translation>Mantiene el sonido directo en un escenario frontal, o lo reparte alrededor del oyente.</translation>
    </message>
    <message>
        <source>Stage in front</source>
        <translation>Escenario frontal</translation>
    </message>
    <message>
        <source>In the band</source>
        <translation>Entre los músicos</translation>
    </message>
    <message>
        <source>Stage width</source>
        <translation>Ancho escenario</translation>
    </message>
    <message>
        <source>Centre width</source>
        <translation>Ancho del centro</translation>
    </message>
    <message>
        <source>0 puts centred sound in the centre loudspeaker, 1 leaves it in left and right. Its power stays the same.</source>
        <translation>0 lleva el sonido centrado al altavoz central; 1 lo deja en el izquierdo y el derecho. Su potencia no cambia.</translation>
    </message>
    <message>
        <source>Front to back</source>
        <translation>Delante/detrás</translation>
    </message>
    <message>
        <source>Share of the ambience&apos;s power that leaves the front for the surrounds and heights.</source>
        <translation>Parte de la potencia del ambiente que pasa del frente a los altavoces de surround y de altura.</translation>
    </message>
    <message>
        <source>Surrounds</source>
        <translation>Surround</translation>
    </message>
    <message>
        <source>Heights</source>
        <translation>Altura</translation>
    </message>
    <message>
        <source>Level of the ambience in the height loudspeakers.</source>
        <translation>Nivel del ambiente en los altavoces de altura.</translation>
    </message>
    <message>
        <source>Feed the LFE</source>
        <translation>Alimentar el LFE</translation>
    </message>
    <message>
        <source>Copies the bass to the LFE channel, 10 dB down. The other channels keep theirs.</source>
        <translation>Copia los graves al canal LFE, 10 dB por debajo. Los demás canales conservan los suyos.</translation>
    </message>
    <message>
        <source>LFE crossover</source>
        <translation>Corte del LFE</translation>
    </message>
    <message>
        <source>Where the LFE&apos;s fourth-order low-pass is 6 dB down.</source>
        <translation>Frecuencia a la que el paso bajo de cuarto orden del LFE cae 6 dB.</translation>
    </message>
    <message>
        <source>Exact fold-down</source>
        <translation>Downmix exacto</translation>
    </message>
    <message>
        <source>Corrects the front channels so that an ITU-R BS.775 fold-down gives back the input.</source>
        <translation>Corrige los canales frontales para que un downmix ITU-R BS.775 devuelva la entrada.</translation>
    </message>
    <message>
        <source>Upmixer</source>
        <translation>Tipo de upmix</translation>
    </message>
    <message>
        <source>Adaptive</source>
        <translation>Adaptativo</translation>
    </message>
    <message>
        <source>Passive matrix</source>
        <translation>Matriz pasiva</translation>
    </message>
    <message>
        <source>Guard</source>
        <translation>Protección</translation>
    </message>
    <message>
        <source>How dialogue is kept out of the surrounds and heights of an upmix.</source>
        <translation>Cómo se mantiene el diálogo fuera de los altavoces de surround y de altura en un upmix.</translation>
    </message>
    <message>
        <source>Automatic</source>
        <translation>Automático</translation>
    </message>
    <message>
        <source>Duck</source>
        <translation>Ducking</translation>
    </message>
    <message>
        <source>High-pass</source>
        <translation>Paso alto</translation>
    </message>
    <message>
        <source>Harmonic</source>
        <translation>Armónica</translation>
    </message>
    <message>
        <source>Spectral</source>
        <translation>Espectral</translation>
    </message>
    <message>
        <source>Depth</source>
        <translation>Profundidad</translation>
    </message>
    <message>
        <source>The most that the automatic guard takes from any frequency.</source>
        <translation>Lo máximo que la protección automática atenúa cualquier frecuencia.</translation>
    </message>
    <message>
        <source>How far the duck guard lowers the ambience.</source>
        <translation>Cuánto atenúa el ambiente la protección por ducking.</translation>
    </message>
    <message>
        <source>Cut-off</source>
        <translation>Corte</translation>
    </message>
    <message>
        <source>The high-pass guard cuts the ambience below this.</source>
        <translation>La protección por paso alto corta el ambiente por debajo de esta frecuencia.</translation>
    </message>
    <message>
        <source>How far the harmonic guard lowers the voice&apos;s fundamental and its harmonics.</source>
        <translation>Cuánto atenúa la protección armónica la fundamental de la voz y sus armónicos.</translation>
    </message>
    <message>
        <source>How far the spectral guard lowers the most speech-like bands.</source>
        <translation>Cuánto atenúa la protección espectral las bandas más parecidas a la voz.</translation>
    </message>
    <message>
        <source>Listen to</source>
        <translation>Detectar en</translation>
    </message>
    <message>
        <source>The signal in which speech is looked for. The input is the most reliable.</source>
        <translation>La señal en la que se busca la voz. La entrada es la más fiable.</translation>
    </message>
    <message>
        <source>Input</source>
        <translation>Entrada</translation>
    </message>
    <message>
        <source>Direct sound</source>
        <translation>Sonido directo</translation>
    </message>
    <message>
        <source>Act on</source>
        <translation>Actuar sobre</translation>
    </message>
    <message>
        <source>The guard changes the ambience, or the input, which is then split a second time.</source>
        <translation>La protección modifica el ambiente, o la entrada, que entonces se separa por segunda vez.</translation>
    </message>
    <message>
        <source>Separation β</source>
        <translation>Separación β</translation>
    </message>
    <message>
        <source>Higher leaves less ambience in the direct sound, and distorts the direct sound more.</source>
        <translation>Un valor mayor deja menos ambiente en el sonido directo, y lo distorsiona más.</translation>
    </message>
    <message>
        <source>Estimator</source>
        <translation>Estimador</translation>
    </message>
    <message>
        <source>The ambience&apos;s power comes from the spread of the covariance, a fraction of the power, or a constant.</source>
        <translation>La potencia del ambiente se obtiene de la dispersión de la covarianza, de una fracción de la potencia o de una constante.</translation>
    </message>
    <message>
        <source>Spread</source>
        <translation>Dispersión</translation>
    </message>
    <message>
        <source>Fraction</source>
        <translation>Fracción</translation>
    </message>
    <message>
        <source>Constant</source>
        <translation>Constante</translation>
    </message>
    <message>
        <source>The share of the mean power that the fraction estimator takes for ambience.</source>
        <translation>La parte de la potencia media que el estimador por fracción considera ambiente.</translation>
    </message>
    <message>
        <source>The level of the white noise that the constant estimator takes for ambience.</source>
        <translation>El nivel del ruido blanco que el estimador constante considera ambiente.</translation>
    </message>
    <message>
        <source>Average</source>
        <translation>Promedio</translation>
    </message>
    <message>
        <source>A recursive average, or a moving one over twice the averaging time.</source>
        <translation>Un promedio recursivo, o uno móvil sobre el doble del tiempo de integración.</translation>
    </message>
    <message>
        <source>Recursive</source>
        <translation>Recursivo</translation>
    </message>
    <message>
        <source>Moving</source>
        <translation>Móvil</translation>
    </message>
    <message>
        <source>Averaging time</source>
        <translation>Integración</translation>
    </message>
    <message>
        <source>Longer is steadier; shorter follows changes sooner.</source>
        <translation>Un tiempo más largo es más estable; uno más corto sigue antes los cambios.</translation>
    </message>
    <message>
        <source>Filter</source>
        <translation>Filtro</translation>
    </message>
    <message>
        <source>Assumes one direct source at each frequency, or any number, which is much slower.</source>
        <translation>Supone una fuente directa en cada frecuencia, o un número cualquiera, lo que es mucho más lento.</translation>
    </message>
    <message>
        <source>Rank one</source>
        <translation>Rango uno</translation>
    </message>
    <message>
        <source>General</source>
        <translation>General</translation>
    </message>
    <message>
        <source>Order</source>
        <translation>Orden</translation>
    </message>
    <message>
        <source>Which part is estimated; the other is what remains. Ambient-first inverts β.</source>
        <translation>Qué parte se estima; la otra es lo que queda. «Ambiente primero» invierte β.</translation>
    </message>
    <message>
        <source>Direct first</source>
        <translation>Directo primero</translation>
    </message>
    <message>
        <source>Ambient first</source>
        <translation>Ambiente primero</translation>
    </message>
    <message>
        <source>Groups</source>
        <translation>Grupos</translation>
    </message>
    <message>
        <source>Splits all channels together, or the fronts apart from the others.</source>
        <translation>Separa todos los canales juntos, o los frontales aparte de los demás.</translation>
    </message>
    <message>
        <source>All together</source>
        <translation>Todos juntos</translation>
    </message>
    <message>
        <source>Front and rear</source>
        <translation>Delante y detrás</translation>
    </message>
    <message>
        <source>β on transients</source>
        <translation>β en transitorios</translation>
    </message>
    <message>
        <source>How far β falls on transients, which keeps them out of the ambience, and rises after them.</source>
        <translation>Cuánto baja β en los transitorios, lo que los mantiene fuera del ambiente, y cuánto sube tras ellos.</translation>
    </message>
    <message>
        <source>β in noise</source>
        <translation>β con ruido</translation>
    </message>
    <message>
        <source>How far β rises in steady noise, which keeps it out of the direct sound.</source>
        <translation>Cuánto sube β con ruido estacionario, lo que lo mantiene fuera del sonido directo.</translation>
    </message>
    <message>
        <source>β by panning</source>
        <translation>β según paneo</translation>
    </message>
    <message>
        <source>Positive sends more of what is panned aside to the ambience, and so widens; negative narrows.</source>
        <translation>Un valor positivo envía al ambiente más de lo paneado a los lados, y así ensancha; uno negativo estrecha.</translation>
    </message>
    <message>
        <source>β for each channel</source>
        <translation>β por canal</translation>
    </message>
    <message>
        <source>Sets each channel&apos;s β so that all keep the same share of the ambience.</source>
        <translation>Ajusta la β de cada canal para que todos conserven la misma proporción de ambiente.</translation>
    </message>
    <message>
        <source>Level the ambience</source>
        <translation>Nivelar el ambiente</translation>
    </message>
    <message>
        <source>Brings the ambient channels to equal power in each band.</source>
        <translation>Iguala la potencia de los canales de ambiente en cada banda.</translation>
    </message>
    <message>
        <source>Mono method</source>
        <translation>Método mono</translation>
    </message>
    <message>
        <source>In one channel, ambience is the predicted decay and floor, or what a factorisation leaves unexplained.</source>
        <translation>Con un solo canal, el ambiente es la caída y el fondo previstos, o lo que una factorización deja sin explicar.</translation>
    </message>
    <message>
        <source>Decay</source>
        <translation>Caída</translation>
    </message>
    <message>
        <source>Factorisation</source>
        <translation>Factorización</translation>
    </message>
    <message>
        <source>Diffuseness</source>
        <translation>Difusión</translation>
    </message>
    <message>
        <source>The share of a point source&apos;s power that comes from all around.</source>
        <translation>La parte de la potencia de una fuente puntual que llega de todas partes.</translation>
    </message>
    <message>
        <source>Yaw</source>
        <translation>Giro</translation>
    </message>
    <message>
        <source>Turns a field&apos;s or a microphone&apos;s front to the left.</source>
        <translation>Gira a la izquierda el frente de un campo o un micrófono.</translation>
    </message>
    <message>
        <source>Pitch</source>
        <translation>Cabeceo</translation>
    </message>
    <message>
        <source>Lifts its front.</source>
        <translation>Levanta su frente.</translation>
    </message>
    <message>
        <source>Roll</source>
        <translation>Alabeo</translation>
    </message>
    <message>
        <source>Lifts its left side.</source>
        <translation>Levanta su lado izquierdo.</translation>
    </message>
    <message>
        <source>Decoder</source>
        <translation>Decodificador</translation>
    </message>
    <message>
        <source>DirAC is sharp; the linear decoder is blurred, but never follows the signal.</source>
        <translation>DirAC es nítido; el decodificador lineal es borroso, pero nunca depende de la señal.</translation>
    </message>
    <message>
        <source>DirAC</source>
        <translation>DirAC</translation>
    </message>
    <message>
        <source>Linear</source>
        <translation>Lineal</translation>
    </message>
    <message>
        <source>Toward linear</source>
        <translation>Hacia lineal</translation>
    </message>
    <message>
        <source>Blends DirAC toward the linear decoder.</source>
        <translation>Mezcla DirAC con el decodificador lineal.</translation>
    </message>
    <message>
        <source>Over how long direction and diffuseness are measured.</source>
        <translation>Durante cuánto tiempo se miden la dirección y la difusión.</translation>
    </message>
    <message>
        <source>Diffuse pattern</source>
        <translation>Patrón difuso</translation>
    </message>
    <message>
        <source>The virtual microphones of the diffuse part: 0 is a figure of eight, 0.5 a cardioid, 1 omnidirectional.</source>
        <translation>Los micrófonos virtuales de la parte difusa: 0 es figura de ocho; 0.5, cardioide; 1, omnidireccional.</translation>
    </message>
    <message>
        <source>To B-format</source>
        <translation>A formato B</translation>
    </message>
    <message>
        <source>When a stream or a diffuse point source becomes B-format, its dipoles carry the direct sound&apos;s level, or the level that gives the same diffuseness when analysed again.</source>
        <translation>Cuando un flujo o una fuente puntual difusa pasa a formato B, sus dipolos llevan el nivel del sonido directo, o el que da la misma difusión al analizarlo de nuevo.</translation>
    </message>
    <message>
        <source>Plane wave</source>
        <translation>Onda plana</translation>
    </message>
    <message>
        <source>Keep diffuseness</source>
        <translation>Mantener difusión</translation>
    </message>
    <message>
        <source>Radius</source>
        <translation>Radio</translation>
    </message>
    <message>
        <source>From the middle of a tetrahedral microphone to its capsules. 0 turns the equaliser off.</source>
        <translation>Del centro de un micrófono tetraédrico a sus cápsulas. 0 apaga el ecualizador.</translation>
    </message>
    <message>
        <source>Capsule pattern</source>
        <translation>Patrón cápsula</translation>
    </message>
    <message>
        <source>0.5 is a cardioid, and 0.67 a wide cardioid.</source>
        <translation>0.5 es cardioide, y 0.67, subcardioide.</translation>
    </message>
    <message>
        <source>B-format, AmbiX</source>
        <translation>Formato B, AmbiX</translation>
    </message>
    <message>
        <source>B-format, N3D</source>
        <translation>Formato B, N3D</translation>
    </message>
    <message>
        <source>B-format, FuMa</source>
        <translation>Formato B, FuMa</translation>
    </message>
    <message>
        <source>A-format, tetrahedral</source>
        <translation>Formato A, tetraédrico</translation>
    </message>
    <message>
        <source>DirAC stream, mono</source>
        <translation>Flujo DirAC, mono</translation>
    </message>
    <message>
        <source>DirAC stream, stereo</source>
        <translation>Flujo DirAC, estéreo</translation>
    </message>
    <message>
        <source>Binaural</source>
        <translation>Binaural</translation>
    </message>
    <message>
        <source>Parametric 5.1 in stereo</source>
        <translation>5.1 paramétrico en estéreo</translation>
    </message>
    <message>
        <source>Microphone array</source>
        <translation>Array de micrófonos</translation>
    </message>
    <message>
        <source>Mono</source>
        <translation>Mono</translation>
    </message>
    <message>
        <source>Stereo</source>
        <translation>Estéreo</translation>
    </message>
    <message>
        <source>Quad</source>
        <translation>Quad</translation>
    </message>
    <message>
        <source>Custom (%1)</source>
        <translation>A medida (%1)</translation>
    </message>
    <message>
        <source>Film</source>
        <translation>Cine</translation>
    </message>
    <message>
        <source>Dialogue in the centre and out of the surrounds. It folds back to the original exactly.</source>
        <translation>Diálogo en el centro y fuera del surround. Su downmix devuelve exactamente el original.</translation>
    </message>
    <message>
        <source>Music</source>
        <translation>Música</translation>
    </message>
    <message>
        <source>A wider stage and a softer centre. Singing is not taken for dialogue.</source>
        <translation>Un escenario más ancho y un centro más suave. El canto no se toma por diálogo.</translation>
    </message>
    <message>
        <source>Dialogue</source>
        <translation>Diálogo</translation>
    </message>
    <message>
        <source>A drier voice in the centre, with quiet surrounds.</source>
        <translation>Una voz más seca en el centro, con un surround discreto.</translation>
    </message>
    <message>
        <source>&quot;%1&quot; is no preset; there are: %2</source>
        <translation>«%1» no es un preset; los disponibles son: %2</translation>
    </message>
    <message>
        <source>nothing in the scene is called &quot;%1&quot;; it has: %2</source>
        <translation>nada en la escena se llama «%1»; contiene: %2</translation>
    </message>
    <message>
        <source>With the residual</source>
        <translation>Con el residuo</translation>
    </message>
    <message>
        <source>For the encoder: also stores what the prediction misses, which makes the file half as large again. A decoder uses any that it finds.</source>
        <translation>Para el codificador: guarda también lo que escapa a la predicción, y el archivo crece un 50 %. El decodificador lo usa si lo encuentra.</translation>
    </message>
    <message>
        <source>Compensation</source>
        <translation>Compensación</translation>
    </message>
    <message>
        <source>On headphones, restores the energy that the prediction loses, for each ear or by one gain for both.</source>
        <translation>En auriculares, restaura la energía que pierde la predicción, por oído o con una ganancia común a ambos.</translation>
    </message>
    <message>
        <source>For each ear</source>
        <translation>Por oído</translation>
    </message>
    <message>
        <source>Common</source>
        <translation>Común</translation>
    </message>
    <message>
        <source>Limit</source>
        <translation>Límite</translation>
    </message>
    <message>
        <source>The most that the compensation may add.</source>
        <translation>Lo máximo que puede añadir la compensación.</translation>
    </message>
    <message>
        <source>Conservative</source>
        <translation>Conservadora</translation>
    </message>
    <message>
        <source>Restores no more than the encoder measured to be lost, and so leaves bands that it predicted well.</source>
        <translation>No restaura más que la pérdida medida por el codificador, y así no toca las bandas bien predichas.</translation>
    </message>
    <message>
        <source>Merge by</source>
        <translation>Combinar por</translation>
    </message>
    <message>
        <source>How a side&apos;s front and surround HRTFs are brought into phase: by their delays, or by their unwrapped phases.</source>
        <translation>Cómo se ponen en fase las HRTF frontal y de surround de un lado: por sus retardos o por sus fases desenvueltas.</translation>
    </message>
    <message>
        <source>Delay</source>
        <translation>Retardo</translation>
    </message>
    <message>
        <source>Unwrapped phase</source>
        <translation>Fase desenvuelta</translation>
    </message>
    <message>
        <source>Loss factor</source>
        <translation>Factor pérdida</translation>
    </message>
    <message>
        <source>Where the stream is raised by the loss that the encoder measured. On headphones, the compensation always takes its place.</source>
        <translation>Dónde se realza el flujo según la pérdida medida por el codificador. En auriculares, siempre lo sustituye la compensación.</translation>
    </message>
    <message>
        <source>On loudspeakers</source>
        <translation>En altavoces</translation>
    </message>
    <message>
        <source>Always</source>
        <translation>Siempre</translation>
    </message>
    <message>
        <source>Never</source>
        <translation>Nunca</translation>
    </message>
    <message>
        <source>Send</source>
        <translation>Envío</translation>
    </message>
    <message>
        <source>How much of a source goes to the room.</source>
        <translation>Cuánto de una fuente va a la sala.</translation>
    </message>
    <message>
        <source>Replace own ambience</source>
        <translation>Sustituir su ambiente</translation>
    </message>
    <message>
        <source>Drops the ambience of a bed or a field, so that only the scene&apos;s room is heard.</source>
        <translation>Descarta el ambiente de una cama o un campo, para que solo se oiga la sala de la escena.</translation>
    </message>
    <message>
        <source>Signal</source>
        <translation>Señal</translation>
    </message>
    <message>
        <source>Sends the pressure to every reverberator, or each of W, X, Y and Z to its own.</source>
        <translation>Envía la presión a todos los reverberadores, o W, X, Y y Z cada una al suyo.</translation>
    </message>
    <message>
        <source>Pressure</source>
        <translation>Presión</translation>
    </message>
    <message>
        <source>Four components</source>
        <translation>4 componentes</translation>
    </message>
    <message>
        <source>Room</source>
        <translation>Sala</translation>
    </message>
    <message>
        <source>Puts all sources in one room. Giving any other room setting turns it on.</source>
        <translation>Pone todas las fuentes en una sala. Se activa al definir cualquier otro ajuste de la sala.</translation>
    </message>
    <message>
        <source>Structure</source>
        <translation>Estructura</translation>
    </message>
    <message>
        <source>Reverberators on W, X, Y and Z; on W; on X and Y; on X, Y and Z; or one line of echoes.</source>
        <translation>Reverberadores en W, X, Y y Z; en W; en X e Y; en X, Y y Z; o una línea de ecos.</translation>
    </message>
    <message>
        <source>Full</source>
        <translation>Completa</translation>
    </message>
    <message>
        <source>Pressure only</source>
        <translation>Solo presión</translation>
    </message>
    <message>
        <source>Two dipoles</source>
        <translation>Dos dipolos</translation>
    </message>
    <message>
        <source>Three dipoles</source>
        <translation>Tres dipolos</translation>
    </message>
    <message>
        <source>Echoes</source>
        <translation>Ecos</translation>
    </message>
    <message>
        <source>With the structure echoes: they are drawn at random, computed from the walls, or taken from a measured response.</source>
        <translation>Con la estructura «Ecos»: se generan al azar, se calculan a partir de las paredes o se toman de una respuesta medida.</translation>
    </message>
    <message>
        <source>Random</source>
        <translation>Aleatorios</translation>
    </message>
    <message>
        <source>From the walls</source>
        <translation>De las paredes</translation>
    </message>
    <message>
        <source>Measured</source>
        <translation>Medidos</translation>
    </message>
    <message>
        <source>Level</source>
        <translation>Nivel</translation>
    </message>
    <message>
        <source>The room&apos;s level against the direct sound of a source 1 m away.</source>
        <translation>El nivel de la sala respecto al sonido directo de una fuente a 1 m.</translation>
    </message>
    <message>
        <source>Reverb time</source>
        <translation>Tiempo de reverb</translation>
    </message>
    <message>
        <source>How long the sound takes to fall by 60 dB at 1 kHz.</source>
        <translation>Cuánto tarda el sonido en caer 60 dB a 1 kHz.</translation>
    </message>
    <message>
        <source>Damping</source>
        <translation>Amortiguación</translation>
    </message>
    <message>
        <source>How much sooner the treble dies away.</source>
        <translation>Cuánto antes se extinguen los agudos.</translation>
    </message>
    <message>
        <source>Size</source>
        <translation>Tamaño</translation>
    </message>
    <message>
        <source>A larger room answers later, and more sparsely at first.</source>
        <translation>Una sala mayor responde más tarde, y con menos densidad al principio.</translation>
    </message>
    <message>
        <source>Front wall</source>
        <translation>Pared frontal</translation>
    </message>
    <message>
        <source>From the origin to the front wall.</source>
        <translation>Del origen a la pared frontal.</translation>
    </message>
    <message>
        <source>Back wall</source>
        <translation>Pared trasera</translation>
    </message>
    <message>
        <source>From the origin to the back wall.</source>
        <translation>Del origen a la pared trasera.</translation>
    </message>
    <message>
        <source>Left wall</source>
        <translation>Pared izquierda</translation>
    </message>
    <message>
        <source>From the origin to the left wall.</source>
        <translation>Del origen a la pared izquierda.</translation>
    </message>
    <message>
        <source>Right wall</source>
        <translation>Pared derecha</translation>
    </message>
    <message>
        <source>From the origin to the right wall.</source>
        <translation>Del origen a la pared derecha.</translation>
    </message>
    <message>
        <source>Height</source>
        <translation>Altura</translation>
    </message>
    <message>
        <source>From the floor, which is 1.5 m below the origin, to the ceiling.</source>
        <translation>Del suelo, que está 1.5 m por debajo del origen, al techo.</translation>
    </message>
    <message>
        <source>Response</source>
        <translation>Respuesta</translation>
    </message>
    <message>
        <source>For measured echoes: a B-format impulse response. Its direct sound is left out.</source>
        <translation>Para ecos medidos: una respuesta al impulso en formato B. Se omite su sonido directo.</translation>
    </message>
    <message>
        <source>Its format</source>
        <translation>Su formato</translation>
    </message>
    <message>
        <source>The convention of the measured response, unless its tags give one.</source>
        <translation>La convención de la respuesta medida, salvo que sus etiquetas indiquen una.</translation>
    </message>
    <message>
        <source>AmbiX</source>
        <translation>AmbiX</translation>
    </message>
    <message>
        <source>N3D</source>
        <translation>N3D</translation>
    </message>
    <message>
        <source>FuMa</source>
        <translation>FuMa</translation>
    </message>
    <message>
        <source>HRTFs</source>
        <translation>HRTF</translation>
    </message>
    <message>
        <source>A SOFA file of head-related responses. With none, the MIT KEMAR set that comes with libmysofa.</source>
        <translation>Un archivo SOFA de respuestas relativas a la cabeza. Si no hay ninguno, el conjunto MIT KEMAR incluido con libmysofa.</translation>
    </message>
    <message>
        <source>Diffuse-field equaliser</source>
        <translation>EQ de campo difuso</translation>
    </message>
    <message>
        <source>Flattens the set&apos;s average response, so that headphones keep the mix&apos;s timbre.</source>
        <translation>Aplana la respuesta media del conjunto, para que los auriculares conserven el timbre de la mezcla.</translation>
    </message>
    <message>
        <source>Compensate distances</source>
        <translation>Compensar distancias</translation>
    </message>
    <message>
        <source>Delays and lowers the nearer loudspeakers, so that all sound as far away as the farthest.</source>
        <translation>Retarda y atenúa los altavoces más cercanos, para que todos suenen a la distancia del más lejano.</translation>
    </message>
    <message>
        <source>Output gain</source>
        <translation>Gan. de salida</translation>
    </message>
    <message>
        <source>The level of the whole mix, in playback and in exports.</source>
        <translation>El nivel de toda la mezcla, al reproducir y al exportar.</translation>
    </message>
    <message>
        <source>%1 takes a number from %2 to %3, not &quot;%4&quot;</source>
        <translation>%1 admite un número de %2 a %3, no «%4»</translation>
    </message>
    <message>
        <source>%1 takes a file name, not %2</source>
        <translation>%1 admite un nombre de archivo, no %2</translation>
    </message>
    <message>
        <source>%1 cannot be &quot;%2&quot;; it takes one of: %3</source>
        <translation>%1 no puede ser «%2»; admite uno de estos valores: %3</translation>
    </message>
    <message>
        <source>there is no setting &quot;%1&quot;; the nearest is %2</source>
        <translation>no existe el ajuste «%1»; el más parecido es %2</translation>
    </message>
    <message>
        <source>a setting is written KEY=VALUE, not &quot;%1&quot;</source>
        <translation>un ajuste se escribe CLAVE=VALOR, no «%1»</translation>
    </message>
    <message>
        <source>Direct and ambient sound</source>
        <translation>Sonido directo y ambiente</translation>
    </message>
    <message>
        <source>Upmix</source>
        <translation>Upmix</translation>
    </message>
    <message>
        <source>Speech</source>
        <translation>Voz</translation>
    </message>
    <message>
        <source>Split</source>
        <translation>Separación</translation>
    </message>
    <message>
        <source>Point source</source>
        <translation>Fuente puntual</translation>
    </message>
    <message>
        <source>Rotation</source>
        <translation>Rotación</translation>
    </message>
    <message>
        <source>Decoding</source>
        <translation>Decodificación</translation>
    </message>
    <message>
        <source>A-format microphone</source>
        <translation>Micrófono de formato A</translation>
    </message>
    <message>
        <source>Beamformer</source>
        <translation>Conformador de haz</translation>
    </message>
    <message>
        <source>Spot</source>
        <translation>Foco</translation>
    </message>
    <message>
        <source>Parametric stream</source>
        <translation>Flujo paramétrico</translation>
    </message>
    <message>
        <source>Room send</source>
        <translation>Envío a la sala</translation>
    </message>
    <message>
        <source>Loudspeakers</source>
        <translation>Altavoces</translation>
    </message>
    <message>
        <source>Output</source>
        <translation>Salida</translation>
    </message>
    <message>
        <source>Headphones</source>
        <translation>Auriculares</translation>
    </message>
    <message>
        <source>Beam</source>
        <translation>Haz</translation>
    </message>
    <message>
        <source>Of a B-format or A-format microphone: one that steers its nulls at other sounds, a fixed pattern, or a filter on DirAC&apos;s directions.</source>
        <translation>De un micrófono de formato B o A: uno que orienta sus nulos hacia otros sonidos, un patrón fijo o un filtro sobre las direcciones de DirAC.</translation>
    </message>
    <message>
        <source>Fixed pattern</source>
        <translation>Patrón fijo</translation>
    </message>
    <message>
        <source>Parametric</source>
        <translation>Paramétrico</translation>
    </message>
    <message>
        <source>Of an array: adaptive below 500 Hz and superdirective above, the narrowest fixed one, one that steers its nulls at other sounds, or the most forgiving.</source>
        <translation>De un array: adaptativo por debajo de 500 Hz y superdirectivo por encima, el fijo más estrecho, uno que orienta sus nulos hacia otros sonidos, o el más tolerante.</translation>
    </message>
    <message>
        <source>Hybrid</source>
        <translation>Híbrido</translation>
    </message>
    <message>
        <source>Superdirective</source>
        <translation>Superdirectivo</translation>
    </message>
    <message>
        <source>Delay and sum</source>
        <translation>Retardo y suma</translation>
    </message>
    <message>
        <source>Pattern</source>
        <translation>Patrón</translation>
    </message>
    <message>
        <source>Of a simulated microphone or a fixed first-order beam, whose narrowest is the hypercardioid. Of a mono recording, it is only drawn.</source>
        <translation>De un micrófono simulado o de un haz fijo de primer orden, cuyo patrón más estrecho es el hipercardioide. En una grabación mono, solo se dibuja.</translation>
    </message>
    <message>
        <source>Hypercardioid</source>
        <translation>Hipercardioide</translation>
    </message>
    <message>
        <source>Supercardioid</source>
        <translation>Supercardioide</translation>
    </message>
    <message>
        <source>Cardioid</source>
        <translation>Cardioide</translation>
    </message>
    <message>
        <source>Omnidirectional</source>
        <translation>Omnidireccional</translation>
    </message>
    <message>
        <source>Figure of eight</source>
        <translation>Figura de ocho</translation>
    </message>
    <message>
        <source>Shotgun</source>
        <translation>Cañón</translation>
    </message>
    <message>
        <source>Robustness</source>
        <translation>Robustez</translation>
    </message>
    <message>
        <source>Diagonal loading: more of it forgives errors in the geometry, and rejects less.</source>
        <translation>Carga diagonal: cuanto mayor es, más tolera los errores de geometría y menos rechaza.</translation>
    </message>
    <message>
        <source>Over how long an adaptive beam learns the other sounds.</source>
        <translation>Durante cuánto tiempo aprende un haz adaptativo los otros sonidos.</translation>
    </message>
    <message>
        <source>Method</source>
        <translation>Método</translation>
    </message>
    <message>
        <source>Wiener</source>
        <translation>Wiener</translation>
    </message>
    <message>
        <source>First beam</source>
        <translation>Primer haz</translation>
    </message>
    <message>
        <source>Second beam</source>
        <translation>Segundo haz</translation>
    </message>
    <message>
        <source>Mean power</source>
        <translation>Potencia media</translation>
    </message>
    <message>
        <source>Weaker beam</source>
        <translation>Haz más débil</translation>
    </message>
    <message>
        <source>Sum</source>
        <translation>Suma</translation>
    </message>
    <message>
        <source>Least magnitude</source>
        <translation>Magnitud mínima</translation>
    </message>
    <message>
        <source>Adaptive filter</source>
        <translation>Filtro adaptativo</translation>
    </message>
    <message>
        <source>Strength</source>
        <translation>Intensidad</translation>
    </message>
    <message>
        <source>The gain is raised to this power: 0 leaves the beams as they are, and 2 rejects twice as many dB.</source>
        <translation>La ganancia se eleva a esta potencia: 0 deja los haces como están, y 2 rechaza el doble de dB.</translation>
    </message>
    <message>
        <source>Floor</source>
        <translation>Mínimo</translation>
    </message>
    <message>
        <source>Over how long the beams are compared.</source>
        <translation>Durante cuánto tiempo se comparan los haces.</translation>
    </message>
    <message>
        <source>Refine the alignment</source>
        <translation>Afinar la alineación</translation>
    </message>
    <message>
        <source>Corrects the geometry&apos;s delays by up to 0.5 ms, and its levels, from the signals.</source>
        <translation>Corrige a partir de las señales los retardos de la geometría, hasta 0.5 ms, y sus niveles.</translation>
    </message>
    <message>
        <source>all its responses are silent</source>
        <translation>todas sus respuestas contienen solo silencio</translation>
    </message>
    <message>
        <source>A layout needs at least one loudspeaker that is not LFE.</source>
        <translation>Una disposición necesita al menos un altavoz que no sea LFE.</translation>
    </message>
    <message>
        <source>The directions cannot be joined into triangles.</source>
        <translation>Las direcciones no se pueden unir en triángulos.</translation>
    </message>
    <message>
        <source>a scene holds at most %1 sources</source>
        <translation>una escena admite %1 fuentes como máximo</translation>
    </message>
    <message>
        <source>%1 and %2 more</source>
        <translation>%1 y %2 más</translation>
    </message>
    <message>
        <source>&quot;%1&quot; was %2 s long when it was opened, and is now %3 s long</source>
        <translation>«%1» duraba %2 s al abrirlo, y ahora dura %3 s</translation>
    </message>
    <message>
        <source>its header is cut short or damaged</source>
        <translation>su cabecera está truncada o dañada</translation>
    </message>
    <message>
        <source>its sound is in a coding that cannot be read (%1)</source>
        <translation>su sonido usa una codificación que no se puede leer (%1)</translation>
    </message>
    <message>
        <source>its sound is damaged (%1)</source>
        <translation>su sonido está dañado (%1)</translation>
    </message>
    <message>
        <source>it has no track of sound</source>
        <translation>no tiene pista de sonido</translation>
    </message>
    <message>
        <source>it is cut short or damaged before its audio starts</source>
        <translation>está truncado o dañado antes de que empiece su audio</translation>
    </message>
    <message>
        <source>the index of its tracks is missing or damaged, as when a recording or a copy was not finished</source>
        <translation>el índice de sus pistas falta o está dañado, como cuando una grabación o una copia queda sin terminar</translation>
    </message>
    <message>
        <source>it is longer than %1 hours</source>
        <translation>dura más de %1 horas</translation>
    </message>
    <message>
        <source>&quot;%1&quot; has a header that was never finished; all %2 s that follow it are used</source>
        <translation>la cabecera de «%1» quedó sin terminar; se usan los %2 s que la siguen</translation>
    </message>
    <message>
        <source>&quot;%1&quot; is an ADM file; it is opened by its channels, and its object metadata is not used</source>
        <translation>«%1» es un archivo ADM; se abre por sus canales, sin usar sus metadatos de objetos</translation>
    </message>
    <message>
        <source>the disk is read-only</source>
        <translation>el disco es de solo lectura</translation>
    </message>
    <message>
        <source>your share of the disk is used up</source>
        <translation>tu cuota de disco está agotada</translation>
    </message>
    <message>
        <source>the disk or the system allows no file this large</source>
        <translation>el disco o el sistema no admite un archivo tan grande</translation>
    </message>
    <message>
        <source>the key &quot;%1&quot; is there twice</source>
        <translation>la clave «%1» aparece dos veces</translation>
    </message>
    <message>
        <source>the limit is %1 keys</source>
        <translation>el límite es de %1 claves</translation>
    </message>
    <message>
        <source>a number is too large</source>
        <translation>un número es demasiado grande</translation>
    </message>
    <message>
        <source>line %1 has a comma with nothing after it</source>
        <translation>la línea %1 tiene una coma sin nada detrás</translation>
    </message>
    <message>
        <source>line %1 is not valid JSON, at letter %2</source>
        <translation>la línea %1 no es JSON válido, en el carácter %2</translation>
    </message>
    <message>
        <source>line %1: %2</source>
        <translation>línea %1: %2</translation>
    </message>
    <message>
        <source>the limit is %1 entries in a list</source>
        <translation>el límite es de %1 elementos por lista</translation>
    </message>
    <message>
        <source>the limit is %1 values in a file</source>
        <translation>el límite es de %1 valores por archivo</translation>
    </message>
    <message>
        <source>it has grown past the 4 GiB that its header was made for</source>
        <translation>superó los 4 GiB para los que se creó su cabecera</translation>
    </message>
    <message>
        <source>&quot;%1&quot; has changed, and was opened again</source>
        <translation>«%1» cambió, y se volvió a abrir</translation>
    </message>
    <message>
        <source>the name of a file is needed</source>
        <translation>se necesita el nombre de un archivo</translation>
    </message>
    <message>
        <source>there is no such file, so &quot;%1&quot; is used</source>
        <translation>ese archivo no existe, así que se usa «%1»</translation>
    </message>
    <message>
        <source>an array needs a capsule</source>
        <translation>un array necesita una cápsula</translation>
    </message>
    <message>
        <source>it is not used, as there is a &quot;path&quot;</source>
        <translation>no se usa, porque hay un &quot;path&quot;</translation>
    </message>
    <message>
        <source>each measurement has %1 emitters, and only sets with one can be used</source>
        <translation>cada medición tiene %1 emisores, y solo se admiten conjuntos con uno</translation>
    </message>
    <message>
        <source>it does not place the listener for each measurement</source>
        <translation>no indica la posición del oyente para cada medición</translation>
    </message>
    <message>
        <source>it does not give a delay for each ear</source>
        <translation>no indica un retardo para cada oído</translation>
    </message>
    <message>
        <source>its measurements have different rates</source>
        <translation>sus mediciones tienen distintas frecuencias de muestreo</translation>
    </message>
    <message>
        <source>its delays are longer than %1 s</source>
        <translation>sus retardos superan %1 s</translation>
    </message>
    <message>
        <source>all its measurements are from one direction</source>
        <translation>todas sus mediciones son de una sola dirección</translation>
    </message>
    <message>
        <source>more keys are not understood from here on</source>
        <translation>a partir de aquí hay más claves que no se reconocen</translation>
    </message>
    <message>
        <source>this key is not understood; the nearest is %1</source>
        <translation>no se reconoce esta clave; la más parecida es %1</translation>
    </message>
    <message>
        <source>the key &quot;%1&quot; is missing, and &quot;%2&quot; looks like a misspelling of it</source>
        <translation>falta la clave &quot;%1&quot;, y &quot;%2&quot; parece una errata suya</translation>
    </message>
    <message>
        <source>line %1 has a comment, which JSON does not allow</source>
        <translation>la línea %1 tiene un comentario, y JSON no los admite</translation>
    </message>
    <message>
        <source>an array&apos;s XML file</source>
        <translation>el archivo XML de un array</translation>
    </message>
    <message>
        <source>a layout file</source>
        <translation>un archivo de disposición</translation>
    </message>
    <message>
        <source>%1, %2</source>
        <translation>%1, %2</translation>
    </message>
    <message>
        <source>Angle from the left end of the stage to the right, with the stage in front.</source>
        <translation>Ángulo del extremo izquierdo del escenario al derecho, con el escenario delante.</translation>
    </message>
    <message>
        <source>The stage&apos;s angle when you sit in the band. During speech it draws back to the front.</source>
        <translation>El ángulo del escenario cuando estás entre los músicos. Mientras hay voz, se repliega al frente.</translation>
    </message>
    <message>
        <source>the limiter leaves &quot;%1&quot; %2 dB under the wanted loudness</source>
        <translation>el limitador deja «%1» %2 dB por debajo de la sonoridad pedida</translation>
    </message>
    <message>
        <source>other programs may take the channels of &quot;%1&quot; for a standard surround layout, as it is FLAC; WAV is safer</source>
        <translation>otros programas pueden tomar los canales de «%1» por una disposición envolvente habitual, al ser FLAC; WAV es más seguro</translation>
    </message>
    <message>
        <source>measured echoes need a B-format response: choose one for the room (room.response)</source>
        <translation>los ecos medidos necesitan una respuesta en formato B: elige una para la sala (room.response)</translation>
    </message>
    <message>
        <source>the room&apos;s response cannot be used: %1</source>
        <translation>no se puede usar la respuesta de la sala: %1</translation>
    </message>
    <message>
        <source>&quot;%1&quot; was left out, as a scene opens by itself</source>
        <translation>«%1» se ha omitido, porque una escena se abre sola</translation>
    </message>
    <message>
        <source>there is no folder &quot;%1&quot;</source>
        <translation>no existe la carpeta «%1»</translation>
    </message>
    <message>
        <source>a spot has at most %1 beams</source>
        <translation>un foco tiene como máximo %1 haces</translation>
    </message>
    <message>
        <source>a scene needs at least one loudspeaker</source>
        <translation>una escena necesita al menos un altavoz</translation>
    </message>
    <message>
        <source>the list that starts with &quot;%1&quot; has %2 files</source>
        <translation>la lista que empieza por «%1» tiene %2 archivos</translation>
    </message>
    <message>
        <source>&quot;%1&quot; has %2 channels</source>
        <translation>«%1» tiene %2 canales</translation>
    </message>
    <message>
        <source>%2 channels are picked from &quot;%1&quot;</source>
        <translation>se eligen %2 canales de «%1»</translation>
    </message>
    <message>
        <source>%1, but the array has %2 capsules</source>
        <translation>%1, pero el array tiene %2 cápsulas</translation>
    </message>
    <message>
        <source>%1, and no tag says what they mean; it could be: %2</source>
        <translation>%1 y ninguna etiqueta indica qué son; podría ser: %2</translation>
    </message>
    <message>
        <source>%1, and their number does not say what they mean; it could be: %2</source>
        <translation>%1 y su número no indica qué son; podría ser: %2</translation>
    </message>
    <message>
        <source>%1, so there is no channel %2</source>
        <translation>%1, así que no hay canal %2</translation>
    </message>
    <message>
        <source>%1, but a %2 stream must be one whole file</source>
        <translation>%1, pero un flujo %2 debe ser un solo archivo entero</translation>
    </message>
    <message>
        <source>%1, but %2 has %3</source>
        <translation>%1, pero %2 tiene %3</translation>
    </message>
    <message>
        <source>&quot;%1&quot; is a stream, but the channels picked from it play as plain audio</source>
        <translation>«%1» es un flujo, pero los canales elegidos suenan como audio normal</translation>
    </message>
    <message>
        <source>%1, but the rest of its source has %2</source>
        <translation>%1, pero el resto de su fuente tiene %2</translation>
    </message>
    <message>
        <source>%1 files are listed, so there is no channel %2</source>
        <translation>la lista tiene %1 archivos, así que no hay canal %2</translation>
    </message>
    <message>
        <source>it has version %1, from a later Periphon; this one reads up to version %2</source>
        <translation>tiene la versión %1, de un Periphon posterior; este lee hasta la versión %2</translation>
    </message>
    <message>
        <source>at least one channel is needed</source>
        <translation>hace falta al menos un canal</translation>
    </message>
    <message>
        <source>it is not used, as the clip plays the source&apos;s file and has the source&apos;s regions</source>
        <translation>no se usa, porque el clip reproduce el archivo de la fuente y tiene sus regiones</translation>
    </message>
    <message>
        <source>it is not used, as there are &quot;clips&quot;</source>
        <translation>no se usa, porque hay «clips»</translation>
    </message>
    <message>
        <source>at least one clip is needed</source>
        <translation>hace falta al menos un clip</translation>
    </message>
    <message>
        <source>it is not used, as the source has no &quot;file&quot; of its own</source>
        <translation>no se usa, porque la fuente no tiene un «file» propio</translation>
    </message>
    <message>
        <source>where clips of a stream overlap, the parameters of the later clip place the sound of both</source>
        <translation>donde se solapan clips de un flujo, los parámetros del clip posterior sitúan el sonido de ambos</translation>
    </message>
    <message>
        <source>it is silent</source>
        <translation>está en silencio</translation>
    </message>
    <message>
        <source>the microphone&apos;s response cannot be used: %1</source>
        <translation>no se puede usar la respuesta del micrófono: %1</translation>
    </message>
    <message>
        <source>A mono impulse response of the microphone, measured on its axis. Its amplitude and phase are undone before the beams are compared.</source>
        <translation>Una respuesta al impulso mono del micrófono, medida en su eje. Su amplitud y su fase se compensan antes de comparar los haces.</translation>
    </message>
    <message>
        <source>Mean power, second beam</source>
        <translation>Potencia media, segundo haz</translation>
    </message>
    <message>
        <source>Mean power, weaker beam</source>
        <translation>Potencia media, haz más débil</translation>
    </message>
    <message>
        <source>Match the responses</source>
        <translation>Igualar las respuestas</translation>
    </message>
    <message>
        <source>Gives each beam the first one&apos;s amplitude and phase response, learnt from the spot&apos;s sound. It is for microphones of different kinds.</source>
        <translation>Da a cada haz la respuesta de amplitud y fase del primero, aprendida del sonido del foco. Sirve para micrófonos de distinto tipo.</translation>
    </message>
    <message>
        <source>the beams of &quot;%1&quot; do not agree: &quot;%2&quot; does not play at the same time as the others</source>
        <translation>los haces de «%1» no concuerdan: «%2» no suena al mismo tiempo que los demás</translation>
    </message>
    <message>
        <source>the beams of &quot;%1&quot; do not agree: &quot;%2&quot; may be wired in reverse</source>
        <translation>los haces de «%1» no concuerdan: «%2» puede tener la polaridad invertida</translation>
    </message>
    <message>
        <source>the beams of &quot;%1&quot; do not agree: &quot;%2&quot; is out of step or out of place, or nobody speaks there</source>
        <translation>los haces de «%1» no concuerdan: «%2» está desincronizado o mal situado, o ahí no habla nadie</translation>
    </message>
    <message>
        <source>it takes two B-format or A-format microphones or arrays, %1 to %2 m apart</source>
        <translation>hacen falta dos micrófonos de formato B o A, o dos arrays, separados entre %1 y %2 m</translation>
    </message>
    <message>
        <source>no talker reaches two microphones at once; synchronise the recorders first</source>
        <translation>ningún hablante llega a dos micrófonos a la vez; sincroniza primero las grabadoras</translation>
    </message>
    <message>
        <source>no one talker fits the spot; check its place and the microphones&apos;, or try another talker</source>
        <translation>ningún hablante concreto encaja con el foco; revisa su posición y la de los micrófonos, o prueba con otro hablante</translation>
    </message>
    <message>
        <source>several turns fit the talkers that were heard; put a spot where one of them stood, and estimate from that</source>
        <translation>varios giros encajan con los hablantes oídos; pon un foco donde estaba uno de ellos y estima desde ahí</translation>
    </message>
    <message>
        <source>%1 ms</source>
        <translation>%1 ms</translation>
    </message>
    <message>
        <source>%1 s</source>
        <translation>%1 s</translation>
    </message>
    <message>
        <source>%1 min %2 s</source>
        <translation>%1 min %2 s</translation>
    </message>
    <message>
        <source>%1 h %2</source>
        <translation>%1 h %2</translation>
    </message>
    <message>
        <source>&quot;%1&quot; started with &quot;%2&quot;</source>
        <translation>«%1» empezó a la vez que «%2»</translation>
    </message>
    <message>
        <source>&quot;%1&quot; started %3 after &quot;%2&quot;</source>
        <translation>«%1» empezó %3 después de «%2»</translation>
    </message>
    <message>
        <source>&quot;%1&quot; started %3 before &quot;%2&quot;</source>
        <translation>«%1» empezó %3 antes que «%2»</translation>
    </message>
    <message>
        <source>no drift</source>
        <translation>sin deriva</translation>
    </message>
    <message>
        <source>clock %1 ppm fast</source>
        <translation>reloj %1 ppm más rápido</translation>
    </message>
    <message>
        <source>clock %1 ppm slow</source>
        <translation>reloj %1 ppm más lento</translation>
    </message>
    <message>
        <source>polarity unclear and left as it is</source>
        <translation>polaridad dudosa, que se deja como está</translation>
    </message>
    <message>
        <source>polarity reversed</source>
        <translation>polaridad invertida</translation>
    </message>
    <message>
        <source>same polarity</source>
        <translation>misma polaridad</translation>
    </message>
    <message>
        <source>sure</source>
        <translation>seguro</translation>
    </message>
    <message>
        <source>fairly sure</source>
        <translation>bastante seguro</translation>
    </message>
    <message>
        <source>%1, to a few ms until a spot is on a talker</source>
        <translation>%1, con un margen de unos ms hasta que haya un foco sobre un hablante</translation>
    </message>
    <message>
        <source>%1. Their time references are off by %2</source>
        <translation>%1. Sus referencias de tiempo tienen un error de %2</translation>
    </message>
    <message>
        <source>&quot;%1&quot; shares a file with &quot;%2&quot; and stays in step with it; %3</source>
        <translation>«%1» comparte archivo con «%2» y sigue en sincronía con él; %3</translation>
    </message>
    <message>
        <source>by their time references %1, and it is placed so; but they have too little sound in common to confirm that</source>
        <translation>según sus referencias de tiempo, %1, y así se coloca; pero tienen muy poco sonido en común para confirmarlo</translation>
    </message>
    <message>
        <source>the takes do not overlap, so they are not synchronised: by their time references %1</source>
        <translation>las tomas no se solapan, así que no se sincronizan: según sus referencias de tiempo, %1</translation>
    </message>
    <message>
        <source>&quot;%1&quot; is silent, so it cannot be synchronised</source>
        <translation>«%1» está en silencio, así que no se puede sincronizar</translation>
    </message>
    <message>
        <source>&quot;%1&quot; is the same recording as &quot;%2&quot;, so a spot cannot tell talkers apart with them</source>
        <translation>«%1» es la misma grabación que «%2», así que un foco no puede separar hablantes con ellas</translation>
    </message>
    <message>
        <source>&quot;%1&quot; has too little in common with &quot;%2&quot; to be synchronised with it: the recordings are unrelated, or do not overlap</source>
        <translation>«%1» tiene muy poco en común con «%2» para sincronizarlos: las grabaciones no guardan relación o no se solapan</translation>
    </message>
    <message>
        <source>%1; %2 (%4); %3</source>
        <translation>%1; %2 (%4); %3</translation>
    </message>
    <message>
        <source>the array &quot;%1&quot; is not in the export, as its capsules are not given</source>
        <translation>el array &quot;%1&quot; no está en la exportación, pues no se han indicado sus cápsulas</translation>
    </message>
    <message>
        <source>the channels hear the same sound %1 ms apart, as an array&apos;s capsules do</source>
        <translation>los canales oyen el mismo sonido con %1 ms de diferencia, como las cápsulas de un array</translation>
    </message>
    <message>
        <source>the channels hear the same sound at different times, so they are not B-format</source>
        <translation>los canales oyen el mismo sonido en momentos distintos, así que no son formato B</translation>
    </message>
    <message>
        <source>the channels&apos; levels are nearest to this format, and next to %1</source>
        <translation>los niveles de los canales se acercan más a este formato, y luego a %1</translation>
    </message>
    <message>
        <source>the channels are in phase, and differ as four cardioids do</source>
        <translation>los canales están en fase y difieren como cuatro cardioides</translation>
    </message>
    <message>
        <source>the channels are nearly alike, as those of a small array are</source>
        <translation>los canales son casi iguales, como los de un array pequeño</translation>
    </message>
    <message>
        <source>the channels have little in common, so only their levels speak for this</source>
        <translation>los canales tienen poco en común; solo lo indican sus niveles</translation>
    </message>
    <message>
        <source>channel %1, the height in this format, is silent</source>
        <translation>el canal %1, la altura en este formato, está en silencio</translation>
    </message>
    <message>
        <source>the channels&apos; levels are those of this format</source>
        <translation>los niveles de los canales son los de este formato</translation>
    </message>
    <message>
        <source>the first channel is silent, so there is nothing to go by</source>
        <translation>el primer canal está en silencio, así que no hay indicios</translation>
    </message>
    <message>
        <source>only the number of channels speaks for this</source>
        <translation>solo lo indica el número de canales</translation>
    </message>
    <message>
        <source>the array in &quot;%1&quot; takes no part until its capsules are given</source>
        <translation>el array de &quot;%1&quot; no interviene hasta que se indiquen sus cápsulas</translation>
    </message>
    <message>
        <source>%1, but an array has from 2 to %2</source>
        <translation>%1, pero un array tiene de 2 a %2</translation>
    </message>
    <message>
        <source>%1, but what it is to replace has %2</source>
        <translation>%1, pero lo que ha de sustituir tiene %2</translation>
    </message>
    <message>
        <source>the spot &quot;%1&quot; cannot use the array &quot;%2&quot; until its capsules are given</source>
        <translation>el foco &quot;%1&quot; no puede usar el array &quot;%2&quot; hasta que se indiquen sus cápsulas</translation>
    </message>
    <message>
        <source>the files have %1 channels, and at most %2 can be added at once</source>
        <translation>los archivos tienen %1 canales, y se pueden añadir %2 a la vez como máximo</translation>
    </message>
    <message>
        <source>the file&apos;s tag says so</source>
        <translation>lo dice la etiqueta del archivo</translation>
    </message>
    <message>
        <source>it is not a picture of a known kind, such as PNG or JPEG</source>
        <translation>no es una imagen de un tipo conocido, como PNG o JPEG</translation>
    </message>
    <message>
        <source>the picture has more than %1 megapixels</source>
        <translation>la imagen tiene más de %1 megapíxeles</translation>
    </message>
    <message>
        <source>the picture is damaged</source>
        <translation>la imagen está dañada</translation>
    </message>
    <message>
        <source>%1 (%2)</source>
        <translation>%1 (%2)</translation>
    </message>
    <message>
        <source>no talker was found at &quot;%1&quot; (%2); if somebody speaks there, they are not in the export</source>
        <translation>no se encontró ningún hablante en «%1» (%2); si alguien habla ahí, no está en la exportación</translation>
    </message>
    <message>
        <source>&quot;%1&quot; is silent, or does not play then</source>
        <translation>«%1» está en silencio, o no suena entonces</translation>
    </message>
    <message>
        <source>channel %1 of &quot;%2&quot; is dead, and was left out</source>
        <translation>el canal %1 de «%2» no tiene señal, y se dejó fuera</translation>
    </message>
    <message>
        <source>channel %1 of &quot;%2&quot; is clipped, so the spot may distort</source>
        <translation>el canal %1 de «%2» está saturado, así que el foco puede distorsionar</translation>
    </message>
    <message>
        <source>&quot;%1&quot; holds the same recording as &quot;%2&quot;, and was left out</source>
        <translation>«%1» contiene la misma grabación que «%2», y se dejó fuera</translation>
    </message>
    <message>
        <source>&quot;%1&quot; hears none of the talkers that &quot;%2&quot; does: they are out of step, or unrelated</source>
        <translation>«%1» no oye a ninguno de los hablantes que oye «%2»: están desincronizados, o no tienen relación</translation>
    </message>
    <message>
        <source>too few channels or seconds have sound to separate talkers, so the Wiener method was used</source>
        <translation>hay sonido en muy pocos canales o segundos para separar hablantes, así que se usó el método de Wiener</translation>
    </message>
    <message>
        <source>&quot;%1&quot; is simulated</source>
        <translation>«%1» es simulado</translation>
    </message>
    <message>
        <source>it has too few channels, %1 of %2</source>
        <translation>tiene muy pocos canales, %1 de %2</translation>
    </message>
    <message>
        <source>none of its microphones is B-format, A-format or an array</source>
        <translation>ninguno de sus micrófonos es de formato B, de formato A ni un array</translation>
    </message>
    <message>
        <source>&quot;%1&quot; uses the Wiener method instead of the joint one: %2</source>
        <translation>«%1» usa el método de Wiener en vez del conjunto: %2</translation>
    </message>
    <message>
        <source>Joint separation takes the room out of all capsules together, and plays the talker at the spot. The others keep what the beams have in common, and need no analysis.</source>
        <translation>La separación conjunta quita la sala de todas las cápsulas a la vez, y reproduce al hablante del foco. Los demás conservan lo que los haces tienen en común, y no necesitan análisis.</translation>
    </message>
    <message>
        <source>Joint separation</source>
        <translation>Separación conjunta</translation>
    </message>
    <message>
        <source>Stretch</source>
        <translation>Tramo</translation>
    </message>
    <message>
        <source>For the joint method: how much of the recording is analysed at once. Longer separates better, and shorter follows talkers who move.</source>
        <translation>Para el método conjunto: cuánta grabación se analiza de una vez. Un tramo más largo separa mejor, y uno más corto sigue a los hablantes que se mueven.</translation>
    </message>
    <message>
        <source>The lowest gain. A higher floor leaves more of the surroundings, and fewer artefacts. With the joint method, it is the level of the Wiener method where no talker is found.</source>
        <translation>La ganancia mínima. Un mínimo más alto deja más entorno y menos artefactos. Con el método conjunto, es el nivel del método de Wiener donde no se encuentra ningún hablante.</translation>
    </message>
    <message>
        <source>only %2% of &quot;%1&quot; is dialogue, so it is normalised as a whole</source>
        <translation>solo el %2 % de «%1» es diálogo, así que se normaliza en conjunto</translation>
    </message>
    <message>
        <source>the picture is that of &quot;%1&quot;, and not of &quot;%2&quot;</source>
        <translation>la imagen es la de «%1», y no la de «%2»</translation>
    </message>
    <message>
        <source>the picture of &quot;%1&quot; is not cut, so it is in step only with the first of its clips</source>
        <translation>la imagen de «%1» no se corta, así que solo está sincronizada con el primero de sus clips</translation>
    </message>
    <message>
        <source>a film needs a picture, and no recording has one; for the sound alone, use .wav, .flac or .opus</source>
        <translation>una película necesita imagen, y ninguna grabación la tiene; para el sonido solo, usa .wav, .flac u .opus</translation>
    </message>
    <message>
        <source>a film holds all channels in one file</source>
        <translation>una película guarda todos los canales en un solo archivo</translation>
    </message>
    <message>
        <source>the first %1 s of the mix lie before the picture, and are not in &quot;%2&quot;</source>
        <translation>los primeros %1 s de la mezcla quedan antes de la imagen, y no están en «%2»</translation>
    </message>
    <message>
        <source>&quot;%1&quot; has the whole picture, and the mix only within the range</source>
        <translation>«%1» tiene toda la imagen, y la mezcla solo dentro del intervalo</translation>
    </message>
    <message>
        <source>other programs will not be told what the channels of &quot;%1&quot; are</source>
        <translation>otros programas no sabrán qué son los canales de «%1»</translation>
    </message>
    <message>
        <source>the sound overflows at %1 s: a recording or a gain there is far too loud</source>
        <translation>el sonido se desborda en %1 s: una grabación o una ganancia es allí excesiva</translation>
    </message>
    <message>
        <source>it is not audio or a film in a known format; playlists, which name other files, are not opened</source>
        <translation>no es audio ni una película en un formato conocido; las listas de reproducción, que nombran otros archivos, no se abren</translation>
    </message>
    <message>
        <source>&quot;%1&quot; has parts that are damaged or missing; they are played as silence</source>
        <translation>«%1» tiene partes dañadas o perdidas; se reproducen como silencio</translation>
    </message>
    <message>
        <source>that channel order has no place for some channels of %1</source>
        <translation>ese orden de canales no tiene sitio para algunos canales de %1</translation>
    </message>
    <message>
        <source>only WAV can hold its channels in another order</source>
        <translation>solo WAV admite los canales en otro orden</translation>
    </message>
    <message>
        <source>its name must end in .wav, .amb, .flac or .opus, or for a film in .mkv, .mov or .mp4</source>
        <translation>su nombre debe terminar en .wav, .amb, .flac u .opus, o en .mkv, .mov o .mp4 si es una película</translation>
    </message>
    <message>
        <source>FLAC has no rate of %1 Hz; from 65535 Hz on, use a multiple of 10, or WAV</source>
        <translation>FLAC no admite %1 Hz; a partir de 65535 Hz, usa un múltiplo de 10, o WAV</translation>
    </message>
    <message>
        <source>channels %2 and %3 of &quot;%1&quot; hold coded sound (%4), not PCM; they are played as silence</source>
        <translation>los canales %2 y %3 de «%1» contienen sonido codificado (%4), no PCM; se reproducen como silencio</translation>
    </message>
    <message>
        <source>&quot;%1&quot; holds coded sound (%2), not PCM; it is decoded</source>
        <translation>«%1» contiene sonido codificado (%2), no PCM; se decodifica</translation>
    </message>
    <message>
        <source>it holds coded sound (%1), not PCM, and that cannot be decoded here; played as it is, it would be loud noise</source>
        <translation>contiene sonido codificado (%1), no PCM, que aquí no se puede decodificar; reproducido tal cual sería un ruido fuerte</translation>
    </message>
    <message>
        <source>the tracks of &quot;%1&quot; are named like microphones, not loudspeakers: %2</source>
        <translation>las pistas de «%1» tienen nombres de micrófonos, no de altavoces: %2</translation>
    </message>
    <message>
        <source>&quot;%1&quot; has channels that are no part of its format, and are left out: %2</source>
        <translation>«%1» tiene canales que no forman parte de su formato, y se omiten: %2</translation>
    </message>
    <message>
        <source>&quot;%1&quot; is marked as Lt/Rt, which has surround coded into it</source>
        <translation>«%1» está marcado como Lt/Rt, que lleva codificado el sonido envolvente</translation>
    </message>
    <message>
        <source>&quot;%1&quot; has a channel layout that cannot be read (%2)</source>
        <translation>«%1» tiene una disposición de canales que no se puede leer (%2)</translation>
    </message>
    <message>
        <source>Ambisonics of %1 channels</source>
        <translation>Ambisonics de %1 canales</translation>
    </message>
    <message>
        <source>&quot;%1&quot; gives a place to only %2 of its %3 channels</source>
        <translation>«%1» solo da un lugar a %2 de sus %3 canales</translation>
    </message>
    <message>
        <source>the names of &quot;%1&quot; and the files after it do not say which channel each is</source>
        <translation>los nombres de «%1» y de los archivos que le siguen no dicen qué canal es cada uno</translation>
    </message>
    <message>
        <source>&quot;%1&quot; and the files that go with it are B-format, but only their levels say of which kind</source>
        <translation>«%1» y los archivos que lo acompañan son formato B, pero solo sus niveles dicen de qué tipo</translation>
    </message>
    <message>
        <source>%1; the setting upmix.method=matrix decodes it</source>
        <translation>%1; el ajuste upmix.method=matrix lo decodifica</translation>
    </message>
    <message>
        <source>%1; it is taken as %2</source>
        <translation>%1; se toma como %2</translation>
    </message>
    <message>
        <source>&quot;%1&quot; is tagged as loudspeakers, but its channels behave like B-format (%2)</source>
        <translation>«%1» está etiquetado como altavoces, pero sus canales se comportan como formato B (%2)</translation>
    </message>
    <message>
        <source>Core Audio&apos;s tag %1</source>
        <translation>etiqueta %1 de Core Audio</translation>
    </message>
    <message>
        <source>this kind of file needs FFmpeg&apos;s library %1, which cannot be loaded: %2</source>
        <translation>este tipo de archivo necesita la biblioteca %1 de FFmpeg, que no se puede cargar: %2</translation>
    </message>
    <message>
        <source>&quot;%1&quot; is a chain of several tracks; only the first is used</source>
        <translation>«%1» es una cadena de varias pistas; solo se usa la primera</translation>
    </message>
    <message>
        <source>&quot;%1&quot; has %2 s of sound before its first picture, which is left out</source>
        <translation>«%1» tiene %2 s de sonido antes de su primera imagen, que se omiten</translation>
    </message>
    <message>
        <source>the clocks of sound and picture in &quot;%1&quot; do not agree, so both are taken to start together</source>
        <translation>los relojes del sonido y de la imagen de «%1» no concuerdan, así que se supone que empiezan a la vez</translation>
    </message>
    <message>
        <source>it has %1 tracks of sound, and the limit is %2</source>
        <translation>tiene %1 pistas de sonido, y el límite es %2</translation>
    </message>
    <message>
        <source>its mono tracks do not fit together; choose one of them</source>
        <translation>sus pistas mono no encajan entre sí; elige una de ellas</translation>
    </message>
    <message>
        <source>%1 channels</source>
        <translation>%1 canales</translation>
    </message>
    <message>
        <source>no sound found</source>
        <translation>no se encontró sonido</translation>
    </message>
    <message>
        <source>tracks %1 to %2 together: %3</source>
        <translation>pistas %1 a %2 juntas: %3</translation>
    </message>
    <message>
        <source>&quot;%1&quot; has one track of sound, so there is no track %2</source>
        <translation>«%1» tiene una sola pista de sonido, así que no hay pista %2</translation>
    </message>
    <message>
        <source>&quot;%1&quot; has no track %2; its tracks of sound are %3</source>
        <translation>«%1» no tiene pista %2; sus pistas de sonido son %3</translation>
    </message>
    <message>
        <source>&quot;%1&quot; has several tracks of sound, and track %2 (%3) is used. It also has %4. Choose with --track, with a source&apos;s &quot;track&quot;, or in the inspector</source>
        <translation>«%1» tiene varias pistas de sonido, y se usa la pista %2 (%3). También tiene %4. Elige con --track, con el &quot;track&quot; de una fuente o en el inspector</translation>
    </message>
    <message>
        <source>&quot;%1&quot; changes its layout or its rate as it goes; all of it is read as %2 channels at %3 Hz</source>
        <translation>«%1» cambia de disposición o de frecuencia de muestreo sobre la marcha; se lee entero como %2 canales a %3 Hz</translation>
    </message>
    <message>
        <source>capsule %1 of &quot;%2&quot; is %3 m from the array&apos;s origin, and the limit is %4 m; make it a microphone of its own</source>
        <translation>la cápsula %1 de «%2» está a %3 m del origen del array, y el límite es de %4 m; conviértela en un micrófono aparte</translation>
    </message>
    <message>
        <source>%1; its %2 channels could be: %3</source>
        <translation>%1; sus %2 canales podrían ser: %3</translation>
    </message>
    <message>
        <source>&quot;%1&quot; and the files after it play in the order given, though their names say that %2 has them in another</source>
        <translation>«%1» y los archivos que le siguen suenan en el orden dado, aunque según sus nombres %2 los lleva en otro</translation>
    </message>
    <message>
        <source>&quot;%1&quot; has no picture</source>
        <translation>«%1» no tiene imagen</translation>
    </message>
    <message>
        <source>try .mov</source>
        <translation>prueba con .mov</translation>
    </message>
    <message>
        <source>try .mkv</source>
        <translation>prueba con .mkv</translation>
    </message>
    <message>
        <source>it cannot hold the sound of &quot;%1&quot; that is to be kept, which is %2; %3</source>
        <translation>no admite el sonido de «%1» que se quiere conservar, que es %2; %3</translation>
    </message>
    <message>
        <source>it cannot hold the picture of &quot;%1&quot;, which is %2; %3</source>
        <translation>no admite la imagen de «%1», que es %2; %3</translation>
    </message>
    <message>
        <source>&quot;%1&quot; cannot hold the subtitles of &quot;%2&quot; that are %3, so they are left out</source>
        <translation>«%1» no admite los subtítulos de «%2» que son %3, así que quedan fuera</translation>
    </message>
    <message>
        <source>&quot;%1&quot; cannot hold a track or an attachment of &quot;%2&quot; (%3), so it is left out</source>
        <translation>«%1» no admite una pista o un adjunto de «%2» (%3), así que queda fuera</translation>
    </message>
    <message>
        <source>&quot;%1&quot; cannot say what the channels of the sound kept from &quot;%2&quot; are; .mov can</source>
        <translation>«%1» no puede indicar qué son los canales del sonido conservado de «%2»; .mov sí puede</translation>
    </message>
    <message>
        <source>%1 has no rate of %2 Hz; use 48000</source>
        <translation>%1 no admite %2 Hz; usa 48000</translation>
    </message>
    <message>
        <source>a %1 file cannot hold %2; use %3</source>
        <translation>un archivo %1 no admite %2; usa %3</translation>
    </message>
    <message>
        <source>%1 cannot hold the format %2; PCM in a .mov or .mkv file can</source>
        <translation>%1 no admite el formato %2; PCM en un archivo .mov o .mkv sí</translation>
    </message>
    <message>
        <source>its header is not where FFmpeg used to write it</source>
        <translation>su cabecera no está donde FFmpeg solía escribirla</translation>
    </message>
    <message>
        <source>in this folder, only its owner may replace it</source>
        <translation>en esta carpeta, solo su propietario puede reemplazarlo</translation>
    </message>
    <message>
        <source>its name is too long</source>
        <translation>su nombre es demasiado largo</translation>
    </message>
    <message>
        <source>its links lead in a circle</source>
        <translation>sus enlaces forman un bucle</translation>
    </message>
    <message>
        <source>nothing was copied, as the scene names %1 that does not open: %2</source>
        <translation>no se ha copiado nada, porque la escena nombra %1 que no se abre: %2</translation>
    </message>
    <message>
        <source>a recording</source>
        <translation>una grabación</translation>
    </message>
    <message>
        <source>a head</source>
        <translation>una cabeza</translation>
    </message>
    <message>
        <source>a room response</source>
        <translation>una respuesta de sala</translation>
    </message>
    <message>
        <source>a microphone&apos;s response</source>
        <translation>una respuesta de micrófono</translation>
    </message>
    <message>
        <source>a floor plan</source>
        <translation>un plano de planta</translation>
    </message>
    <message>
        <source>%1. Give the source a &quot;format&quot; or &quot;channels&quot; to change that</source>
        <translation>%1. Añade un &quot;format&quot; o &quot;channels&quot; a la fuente para cambiarlo</translation>
    </message>
    <message>
        <source>the room would ring for %1 s, but its echoes end after %2 s</source>
        <translation>la sala resonaría durante %1 s, pero sus ecos terminan a los %2 s</translation>
    </message>
    <message>
        <source>the scene lasts %1 hours, and the limit is %2</source>
        <translation>la escena dura %1 horas, y el límite es de %2</translation>
    </message>
    <message>
        <source>the key &quot;periphon&quot; is missing; a scene starts with {&quot;periphon&quot;: 1</source>
        <translation>falta la clave «periphon»; una escena empieza por {&quot;periphon&quot;: 1</translation>
    </message>
    <message>
        <source>the scene&apos;s loop is a range, as in {&quot;start&quot;: 0, &quot;end&quot;: 4}; %1</source>
        <translation>el bucle de la escena es un intervalo, como en {&quot;start&quot;: 0, &quot;end&quot;: 4}; %1</translation>
    </message>
    <message>
        <source>this key lists the places that a source moves through; its recording is &quot;file&quot;</source>
        <translation>esta clave enumera los lugares por los que se mueve una fuente; su grabación es &quot;file&quot;</translation>
    </message>
    <message>
        <source>a track is chosen from one film, not from a list of files</source>
        <translation>una pista se elige de una película, no de una lista de archivos</translation>
    </message>
    <message>
        <source>it is no layout in a known format (JSON, IEM, SSR, SpatGRIS, AmbDec)</source>
        <translation>no es una disposición en un formato conocido (JSON, IEM, SSR, SpatGRIS, AmbDec)</translation>
    </message>
    <message>
        <source>%1 needs three numbers from %2 to %3, not &quot;%4&quot;</source>
        <translation>%1 necesita tres números de %2 a %3, no «%4»</translation>
    </message>
    <message>
        <source>it is a project of SpatGRIS; its speaker setup is a file of its own</source>
        <translation>es un proyecto de SpatGRIS; su disposición de altavoces es un archivo aparte</translation>
    </message>
    <message>
        <source>libmysofa cannot read it, and the library %1, which could, cannot be loaded</source>
        <translation>libmysofa no puede leerlo, y no se puede cargar la biblioteca %1, que sí podría</translation>
    </message>
    <message>
        <source>its data lie in another file</source>
        <translation>sus datos están en otro archivo</translation>
    </message>
    <message>
        <source>there is not enough memory for it</source>
        <translation>no hay memoria suficiente para él</translation>
    </message>
    <message>
        <source>each of its filters must be 1 to %1 sections of six coefficients</source>
        <translation>cada uno de sus filtros debe tener de 1 a %1 secciones de seis coeficientes</translation>
    </message>
    <message>
        <source>one of its filters is unstable</source>
        <translation>uno de sus filtros es inestable</translation>
    </message>
    <message>
        <source>it does not give a complex value for each frequency</source>
        <translation>no da un valor complejo para cada frecuencia</translation>
    </message>
    <message>
        <source>its frequencies do not rise in equal steps from 0 Hz</source>
        <translation>sus frecuencias no suben en pasos iguales desde 0 Hz</translation>
    </message>
    <message>
        <source>its %1 frequencies cannot be transformed quickly; store it as impulse responses</source>
        <translation>sus %1 frecuencias no se pueden transformar con rapidez; guárdalo como respuestas al impulso</translation>
    </message>
    <message>
        <source>it holds no impulse responses, spectra or second-order sections, one for each direction and ear</source>
        <translation>no contiene respuestas al impulso, espectros ni secciones de segundo orden para cada dirección y oído</translation>
    </message>
    <message>
        <source>%1 (its convention is %2)</source>
        <translation>%1 (su convención es %2)</translation>
    </message>
    <message>
        <source>&quot;%1&quot; is no usual label, such as L, Ls or Ltf</source>
        <translation>«%1» no es una etiqueta habitual, como L, Ls o Ltf</translation>
    </message>
    <message>
        <source>each label may be there only once, and one must not be LFE</source>
        <translation>cada etiqueta solo puede aparecer una vez, y alguna no debe ser LFE</translation>
    </message>
    <message>
        <source>the key &quot;%1&quot; is missing; write that in place of &quot;%2&quot;</source>
        <translation>falta la clave «%1»; escríbela en lugar de «%2»</translation>
    </message>
    <message>
        <source>write the number %1 without its quotes</source>
        <translation>escribe el número %1 sin las comillas</translation>
    </message>
    <message>
        <source>line %1 has a quotation mark other than the straight &quot; that JSON needs</source>
        <translation>la línea %1 tiene unas comillas distintas de las rectas &quot; que exige JSON</translation>
    </message>
    <message>
        <source>line %1 has the ``` of Markdown; remove that line</source>
        <translation>la línea %1 tiene los ``` de Markdown; quita esa línea</translation>
    </message>
    <message>
        <source>line %1 has %2, and only finite numbers can be used</source>
        <translation>la línea %1 tiene %2, y solo se pueden usar números finitos</translation>
    </message>
    <message>
        <source>line %1 has %2, which JSON needs in lower case</source>
        <translation>la línea %1 tiene %2, que JSON exige en minúsculas</translation>
    </message>
    <message>
        <source>line %1 has %2 without quotes</source>
        <translation>la línea %1 tiene %2 sin comillas</translation>
    </message>
    <message>
        <source>at the top of the scene, write &quot;room&quot;: {&quot;%1&quot;: …}</source>
        <translation>en el primer nivel de la escena, escribe &quot;room&quot;: {&quot;%1&quot;: …}</translation>
    </message>
    <message>
        <source>at the top of the scene, write &quot;settings&quot;: {&quot;%1&quot;: …}</source>
        <translation>en el primer nivel de la escena, escribe &quot;settings&quot;: {&quot;%1&quot;: …}</translation>
    </message>
    <message>
        <source>in a source or the scene, write &quot;settings&quot;: {&quot;%1&quot;: …}</source>
        <translation>en una fuente o en la escena, escribe &quot;settings&quot;: {&quot;%1&quot;: …}</translation>
    </message>
    <message>
        <source>a source is placed by &quot;position&quot;: [x, y, z], in metres to the front, to the left and up</source>
        <translation>una fuente se sitúa con &quot;position&quot;: [x, y, z], en metros hacia delante, a la izquierda y hacia arriba</translation>
    </message>
    <message>
        <source>a loudspeaker is placed by &quot;azimuth&quot;, &quot;elevation&quot; and &quot;distance&quot;</source>
        <translation>un altavoz se sitúa con &quot;azimuth&quot;, &quot;elevation&quot; y &quot;distance&quot;</translation>
    </message>
    <message>
        <source>a source loops with &quot;repeat&quot;, the seconds that play again, and &quot;length&quot;, the seconds in all</source>
        <translation>una fuente se repite con &quot;repeat&quot;, los segundos que vuelven a sonar, y &quot;length&quot;, los segundos en total</translation>
    </message>
    <message>
        <source>a source has &quot;gain_db&quot;, and the whole mix has &quot;settings&quot;: {&quot;output.gain_db&quot;: …}</source>
        <translation>una fuente tiene &quot;gain_db&quot;, y la mezcla entera tiene &quot;settings&quot;: {&quot;output.gain_db&quot;: …}</translation>
    </message>
    <message>
        <source>a recording is named in a source, as in &quot;sources&quot;: [{&quot;file&quot;: &quot;voice.wav&quot;}]</source>
        <translation>una grabación se indica en una fuente, como en &quot;sources&quot;: [{&quot;file&quot;: &quot;voz.wav&quot;}]</translation>
    </message>
    <message>
        <source>at the top of the scene, write &quot;%1&quot;</source>
        <translation>en el primer nivel de la escena, escribe &quot;%1&quot;</translation>
    </message>
    <message>
        <source>this key is not understood here; %1</source>
        <translation>no se reconoce esta clave aquí; %1</translation>
    </message>
    <message>
        <source>this is no setting; write &quot;%1&quot; outside &quot;settings&quot;</source>
        <translation>esto no es un ajuste; escribe &quot;%1&quot; fuera de &quot;settings&quot;</translation>
    </message>
    <message>
        <source>the scene runs at %1 Hz, the rate of its first file &quot;%2&quot;, so the others lose all above %3 Hz</source>
        <translation>la escena va a %1 Hz, la frecuencia de muestreo de su primer archivo «%2», así que los demás pierden todo lo que supera los %3 Hz</translation>
    </message>
    <message>
        <source>the spot &quot;%1&quot; is %2 m from the microphone &quot;%3&quot;, and beams are aligned only up to %4 m</source>
        <translation>el foco «%1» está a %2 m del micrófono «%3», y los haces solo se alinean hasta %4 m</translation>
    </message>
    <message>
        <source>Mid and side</source>
        <translation>Medio y lateral (M/S)</translation>
    </message>
    <message>
        <source>Follows the signal, uses fixed sums and differences, or decodes the surrounds that were coded into the two channels of Lt/Rt.</source>
        <translation>Sigue la señal, usa sumas y diferencias fijas, o decodifica el surround codificado en los dos canales de Lt/Rt.</translation>
    </message>
    <message>
        <source>Lt/Rt decoder</source>
        <translation>Decodificador Lt/Rt</translation>
    </message>
    <message>
        <source>Level of the ambience, or of the decoded surrounds, in the surround loudspeakers.</source>
        <translation>Nivel del ambiente, o del surround decodificado, en los altavoces de surround.</translation>
    </message>
    <message>
        <source>%1. To hear that, choose &quot;Lt/Rt decoder&quot; as its upmixer in the inspector</source>
        <translation>%1. Para oírlo, elige «Decodificador Lt/Rt» como tipo de upmix en el inspector</translation>
    </message>
    <message>
        <source>the files are named as B-format, and their levels suggest this kind</source>
        <translation>los archivos tienen nombres de formato B, y sus niveles sugieren este tipo</translation>
    </message>
    <message>
        <source>the files&apos; names say so</source>
        <translation>lo dicen los nombres de los archivos</translation>
    </message>
    <message>
        <source>the tracks&apos; names say so</source>
        <translation>lo dicen los nombres de las pistas</translation>
    </message>
    <message>
        <source>track %1 has %2 channels, which do not fit this microphone; add the film as a new one</source>
        <translation>la pista %1 tiene %2 canales, que no encajan con este micrófono; añade la película como uno nuevo</translation>
    </message>
    <message>
        <source>it is not audio or a film in a known format</source>
        <translation>no es audio ni una película en un formato conocido</translation>
    </message>
    <message>
        <source>the tracks of &quot;%1&quot; are only numbered, as a recorder&apos;s are: %2</source>
        <translation>las pistas de «%1» solo están numeradas, como las de una grabadora: %2</translation>
    </message>
    <message>
        <source>%1, which makes channel %2 the LFE</source>
        <translation>%1, con lo que el canal %2 es el LFE</translation>
    </message>
    <message>
        <source>&quot;%1&quot; has %2 mono tracks with no labels, so they count as the channels of one recording, in their order. --track, --channels and --from, or the inspector, say otherwise</source>
        <translation>«%1» tiene %2 pistas mono sin etiquetas, así que cuentan como los canales de una grabación, en su orden. Puedes cambiarlo con --track, --channels y --from, o en el inspector</translation>
    </message>
    <message>
        <source>%1, but is stated to be %2, so that takes only %3 of them</source>
        <translation>%1, pero se ha indicado que es %2, que solo toma %3</translation>
    </message>
    <message>
        <source>in &quot;%1&quot; the subtitles lose most of their styles, and only one shows at a time</source>
        <translation>en «%1» los subtítulos pierden casi todos sus estilos, y solo se muestra uno a la vez</translation>
    </message>
    <message>
        <source>the picture of &quot;%1&quot; is cut by a list of edits, which a copy cannot keep; export it whole from its editor first</source>
        <translation>la imagen de «%1» está cortada por una lista de edición, que una copia no puede conservar; expórtala antes entera desde su editor</translation>
    </message>
    <message>
        <source>&quot;%1&quot; also shows the pictures that &quot;%2&quot; hides at its start; .mov and .mp4 would not</source>
        <translation>«%1» también muestra las imágenes que «%2» oculta al principio; .mov y .mp4 no lo harían</translation>
    </message>
    <message>
        <source>&quot;%1&quot; is cut short, so its last pictures are missing</source>
        <translation>«%1» está truncado, así que faltan sus últimas imágenes</translation>
    </message>
    <message>
        <source>&quot;%1&quot; may lose the rotation of the picture; .mov and .mp4 keep it</source>
        <translation>«%1» puede perder la rotación de la imagen; .mov y .mp4 la conservan</translation>
    </message>
    <message>
        <source>&quot;%1&quot; may not say when each picture is shown, so check that &quot;%2&quot; plays smoothly</source>
        <translation>puede que «%1» no indique cuándo se muestra cada imagen, así que comprueba que «%2» se reproduce con fluidez</translation>
    </message>
    <message>
        <source>reading it took more than two minutes</source>
        <translation>su lectura ha tardado más de dos minutos</translation>
    </message>
    <message>
        <source>&quot;%1&quot; will not say that its picture is 360°; .mp4 and .mkv do</source>
        <translation>«%1» no indicará que su imagen es de 360°; .mp4 y .mkv sí</translation>
    </message>
    <message>
        <source>Analysing the room…</source>
        <translation>Analizando la sala…</translation>
    </message>
    <message>
        <source>The plain split plays here until the room has been analysed. An export waits for that.</source>
        <translation>Aquí suena la separación normal hasta que se analice la sala. La exportación espera a que termine.</translation>
    </message>
    <message>
        <source>Separating the dialogue…</source>
        <translation>Separando el diálogo…</translation>
    </message>
    <message>
        <source>Until it is separated, the dialogue plays here as part of the background. An export waits.</source>
        <translation>Hasta que se separe, el diálogo suena aquí como parte del fondo. Una exportación espera.</translation>
    </message>
    <message>
        <source>dialogue is separated from mono, stereo or surround beds, and there is none here</source>
        <translation>el diálogo se separa de camas mono, estéreo o envolventes, y aquí no hay ninguna</translation>
    </message>
    <message>
        <source>Level of a bed&apos;s dialogue against its music and effects. At 0 dB the bed is untouched.</source>
        <translation>Nivel del diálogo de una cama frente a su música y sus efectos. A 0 dB la cama queda intacta.</translation>
    </message>
    <message>
        <source>Plays a bed&apos;s dialogue alone.</source>
        <translation>Reproduce solo el diálogo de una cama.</translation>
    </message>
    <message>
        <source>Mute</source>
        <translation>Silenciar</translation>
    </message>
    <message>
        <source>Plays a bed&apos;s music and effects without its dialogue.</source>
        <translation>Reproduce la música y los efectos de una cama sin su diálogo.</translation>
    </message>
    <message>
        <source>Separate the dialogue</source>
        <translation>Separar el diálogo</translation>
    </message>
    <message>
        <source>Dereverberate</source>
        <translation>Desreverberar</translation>
    </message>
    <message>
        <source>Learns the room around a voice, and moves its reverberation from the direct sound to the ambience. Music alone and dry speech are left as they are.</source>
        <translation>Aprende la sala que rodea a una voz y pasa su reverberación del sonido directo al ambiente. La música sola y la voz seca quedan como están.</translation>
    </message>
    <message>
        <source>Less room</source>
        <translation>Menos sala</translation>
    </message>
    <message>
        <source>How far the room around a voice is lowered. Unlike the Ambience fader, it leaves the ambience alone while nobody speaks.</source>
        <translation>Cuánto se baja la sala que rodea a una voz. A diferencia del fader Ambiente, no toca el ambiente mientras nadie habla.</translation>
    </message>
</context>
<context>
    <name>periphon::ui::AdvancedRows</name>
    <message>
        <source>Advanced</source>
        <translation>Avanzado</translation>
    </message>
    <message>
        <source>The scene&apos;s: %1 Hz</source>
        <translation>De la escena: %1 Hz</translation>
    </message>
    <message>
        <source>%1 Hz</source>
        <translation>%1 Hz</translation>
    </message>
    <message>
        <source>A file in another order than WAV&apos;s has no channel mask, and names its channels in iXML.</source>
        <translation>Un archivo en un orden distinto al de WAV no lleva máscara de canales, y los nombra en iXML.</translation>
    </message>
    <message>
        <source>As in the recording</source>
        <translation>Como en la grabación</translation>
    </message>
    <message>
        <source>Back pair</source>
        <translation>Par trasero</translation>
    </message>
    <message>
        <source>Side pair</source>
        <translation>Par lateral</translation>
    </message>
    <message>
        <source>What the channel mask calls the surrounds. The sound is the same.</source>
        <translation>Cómo llama la máscara de canales a los canales surround. El sonido es el mismo.</translation>
    </message>
    <message>
        <source>Description, date, scene, take, title, artist and the like come from the first recording, and markers from all.</source>
        <translation>La descripción, la fecha, la escena, la toma, el título, el artista y demás vienen de la primera grabación, y los marcadores de todas.</translation>
    </message>
    <message>
        <source>Sample rate</source>
        <translation>Frec. de muestreo</translation>
    </message>
    <message>
        <source>Channel order</source>
        <translation>Orden de canales</translation>
    </message>
    <message>
        <source>Surrounds</source>
        <translation>Surround</translation>
    </message>
    <message>
        <source>Film</source>
        <translation>Cine</translation>
    </message>
    <message>
        <source>%1: %2</source>
        <translation>%1: %2</translation>
    </message>
    <message>
        <source>not for this layout</source>
        <translation>no sirve para esta disposición</translation>
    </message>
    <message>
        <source>A file for each channel</source>
        <translation>Un archivo por canal</translation>
    </message>
    <message>
        <source>Keep tags and markers</source>
        <translation>Conservar etiquetas y marcadores</translation>
    </message>
</context>
<context>
    <name>periphon::ui::Canvas</name>
    <message>
        <source>Drag to aim %1; the spot follows the crossing</source>
        <translation>Arrastra para orientar %1; el foco sigue el cruce</translation>
    </message>
    <message>
        <source>Drag to aim %1</source>
        <translation>Arrastra para orientar %1</translation>
    </message>
    <message>
        <source>Aim beam</source>
        <translation>Orientar haz</translation>
    </message>
    <message>
        <source>%1
Drag it to where the microphone stood</source>
        <translation>%1
Arrástralo adonde estaba el micrófono</translation>
    </message>
    <message>
        <source>Move microphone</source>
        <translation>Mover micrófono</translation>
    </message>
    <message>
        <source>needs two beams</source>
        <translation>necesita dos haces</translation>
    </message>
    <message>
        <source>%1°</source>
        <translation>%1°</translation>
    </message>
    <message>
        <source>%1°, poor crossing</source>
        <translation>%1°, mal cruce</translation>
    </message>
    <message>
        <source>Drag to change the stage of %1, now %2° wide</source>
        <translation>Arrastra para cambiar el escenario de %1, ahora de %2° de ancho</translation>
    </message>
    <message>
        <source>Change stage width</source>
        <translation>Cambiar ancho del escenario</translation>
    </message>
    <message>
        <source>Canvas</source>
        <translation>Lienzo</translation>
    </message>
    <message>
        <source>Drag to draw the path; Esc cancels</source>
        <translation>Arrastra para dibujar la trayectoria; Esc cancela</translation>
    </message>
    <message>
        <source>Test noise from %1</source>
        <translation>Ruido de prueba en %1</translation>
    </message>
    <message>
        <source>Recording: drag a source to write its path</source>
        <translation>Grabando: arrastra una fuente para trazar su trayectoria</translation>
    </message>
    <message>
        <source>Recording: moving a source sets a keyframe</source>
        <translation>Grabando: mover una fuente crea un punto clave</translation>
    </message>
    <message>
        <source>Delete keyframe</source>
        <translation>Eliminar punto clave</translation>
    </message>
    <message>
        <source>Delete Keyframe</source>
        <translation>Eliminar punto clave</translation>
    </message>
    <message>
        <source>Nudge</source>
        <translation>Desplazar</translation>
    </message>
    <message>
        <source>Drag along the ring to draw a wedge in %1</source>
        <translation>Arrastra por el anillo para dibujar un sector en %1</translation>
    </message>
    <message>
        <source>Draw wedge</source>
        <translation>Dibujar sector</translation>
    </message>
    <message>
        <source>The front of %1; drag to turn it</source>
        <translation>El frente de %1; arrastra para girarlo</translation>
    </message>
    <message>
        <source>Turn field</source>
        <translation>Girar campo</translation>
    </message>
    <message>
        <source>Drag to choose another direction to edit</source>
        <translation>Arrastra para elegir otra dirección que editar</translation>
    </message>
    <message>
        <source>Move wedge</source>
        <translation>Mover sector</translation>
    </message>
    <message>
        <source>Drag to change the width, now %1°</source>
        <translation>Arrastra para cambiar el ancho, ahora de %1°</translation>
    </message>
    <message>
        <source>Change wedge width</source>
        <translation>Cambiar ancho del sector</translation>
    </message>
    <message>
        <source>Drag inward to lower what comes from here, now %1 dB</source>
        <translation>Arrastra hacia dentro para atenuar lo que viene de aquí, ahora a %1 dB</translation>
    </message>
    <message>
        <source>Change wedge level</source>
        <translation>Cambiar nivel del sector</translation>
    </message>
    <message>
        <source>Drag to move this sound to another direction</source>
        <translation>Arrastra para mover este sonido a otra dirección</translation>
    </message>
    <message>
        <source>Move sound in field</source>
        <translation>Mover sonido en el campo</translation>
    </message>
    <message>
        <source>%1 m</source>
        <translation>%1 m</translation>
    </message>
    <message>
        <source>↑ Front</source>
        <translation>↑ Frente</translation>
    </message>
    <message>
        <source>Front →</source>
        <translation>Frente →</translation>
    </message>
    <message>
        <source>Drop audio files here</source>
        <translation>Suelta aquí archivos de audio</translation>
    </message>
    <message>
        <source>Keyframe at %1
Drag to move it; double-click to delete it</source>
        <translation>Punto clave en %1
Arrastra para moverlo; doble clic para eliminarlo</translation>
    </message>
    <message>
        <source>Move keyframe</source>
        <translation>Mover punto clave</translation>
    </message>
    <message>
        <source>%1
Drag to move it, or with Shift to raise it</source>
        <translation>%1
Arrastra para mover, o con Mayúsculas para elevar</translation>
    </message>
    <message>
        <source>Move source</source>
        <translation>Mover fuente</translation>
    </message>
    <message>
        <source>Loudspeaker %1: azimuth %2°, elevation %3°</source>
        <translation>Altavoz %1: azimut %2°, elevación %3°</translation>
    </message>
    <message>
        <source>Move loudspeaker</source>
        <translation>Mover altavoz</translation>
    </message>
    <message>
        <source>The listener; the loudspeakers move along</source>
        <translation>El oyente; los altavoces se mueven con él</translation>
    </message>
    <message>
        <source>Move listener</source>
        <translation>Mover oyente</translation>
    </message>
    <message>
        <source>Drag to turn the head; it is heard on headphones</source>
        <translation>Arrastra para girar la cabeza; se oye en auriculares</translation>
    </message>
    <message>
        <source>Turn head</source>
        <translation>Girar cabeza</translation>
    </message>
    <message>
        <source>Record path</source>
        <translation>Grabar trayectoria</translation>
    </message>
    <message>
        <source>Draw path</source>
        <translation>Dibujar trayectoria</translation>
    </message>
    <message>
        <source>Move wall</source>
        <translation>Mover pared</translation>
    </message>
    <message>
        <source>The floor plan shows in the top view</source>
        <translation>El plano se ve en la vista superior</translation>
    </message>
    <message>
        <source>Drag the plan or its knobs; Esc ends</source>
        <translation>Arrastra el plano o sus tiradores; Esc termina</translation>
    </message>
    <message>
        <source>Drag along a length that you know</source>
        <translation>Arrastra sobre una longitud conocida</translation>
    </message>
    <message>
        <source>beams disagree</source>
        <translation>haces discordantes</translation>
    </message>
    <message>
        <source>The front of %1
Drag to turn it until its petals point at the talkers</source>
        <translation>El frente de %1
Arrastra para girarlo hasta que sus pétalos apunten a los hablantes</translation>
    </message>
    <message>
        <source>Turn microphone</source>
        <translation>Girar el micrófono</translation>
    </message>
    <message>
        <source>Where sound comes from</source>
        <translation>De dónde viene el sonido</translation>
    </message>
    <message>
        <source>What the spot picks up</source>
        <translation>Lo que capta el foco</translation>
    </message>
    <message>
        <source>Drag to move the floor plan</source>
        <translation>Arrastra para mover el plano</translation>
    </message>
    <message>
        <source>Move floor plan</source>
        <translation>Mover el plano</translation>
    </message>
    <message>
        <source>Drag to scale the floor plan</source>
        <translation>Arrastra para escalar el plano</translation>
    </message>
    <message>
        <source>Scale floor plan</source>
        <translation>Escalar el plano</translation>
    </message>
    <message>
        <source>Drag to turn the floor plan</source>
        <translation>Arrastra para girar el plano</translation>
    </message>
    <message>
        <source>Turn floor plan</source>
        <translation>Girar el plano</translation>
    </message>
    <message>
        <source>analysing…</source>
        <translation>analizando…</translation>
    </message>
    <message>
        <source>no talker here</source>
        <translation>aquí no habla nadie</translation>
    </message>
    <message>
        <source>A talker who was found</source>
        <translation>Hablante encontrado</translation>
    </message>
    <message>
        <source>A talker was found here
%1 plays them</source>
        <translation>Aquí se encontró un hablante
Se oye en %1</translation>
    </message>
    <message>
        <source>A talker was found here
Drag a spot onto them to hear them</source>
        <translation>Aquí se encontró un hablante
Arrastra un foco hasta él para oírlo</translation>
    </message>
    <message>
        <source>one microphone</source>
        <translation>un micrófono</translation>
    </message>
</context>
<context>
    <name>periphon::ui::CapsuleDialog</name>
    <message>
        <source>Capsules</source>
        <translation>Cápsulas</translation>
    </message>
    <message>
        <source>Circle</source>
        <translation>Círculo</translation>
    </message>
    <message>
        <source>Tetrahedron</source>
        <translation>Tetraedro</translation>
    </message>
    <message>
        <source>Acoular XML…</source>
        <translation>XML de Acoular…</translation>
    </message>
    <message>
        <source>Arrays (*.xml)</source>
        <translation>Arrays (*.xml)</translation>
    </message>
    <message>
        <source>A line for each channel: metres to the front, to the left and up.</source>
        <translation>Una línea por canal: metros hacia delante, a la izquierda y hacia arriba.</translation>
    </message>
    <message>
        <source>The list has %1 capsules, but the recording has %2 channels.</source>
        <translation>La lista tiene %1 cápsulas, pero la grabación tiene %2 canales.</translation>
    </message>
    <message>
        <source>Shape</source>
        <translation>Forma</translation>
    </message>
    <message>
        <source>As listed</source>
        <translation>Según la lista</translation>
    </message>
    <message>
        <source>Line, from the right</source>
        <translation>Línea, desde la derecha</translation>
    </message>
    <message>
        <source>Line, from the left</source>
        <translation>Línea, desde la izquierda</translation>
    </message>
    <message>
        <source>Spacing</source>
        <translation>Separación</translation>
    </message>
    <message>
        <source>From one capsule to the next.</source>
        <translation>De una cápsula a la siguiente.</translation>
    </message>
    <message>
        <source>Type the distance from one capsule to the next.</source>
        <translation>Escribe la distancia de una cápsula a la siguiente.</translation>
    </message>
</context>
<context>
    <name>periphon::ui::CapsulePicture</name>
    <message>
        <source>The capsules, from above</source>
        <translation>Las cápsulas, desde arriba</translation>
    </message>
    <message>
        <source>Choose a shape, or type the places.</source>
        <translation>Elige una forma o escribe las posiciones.</translation>
    </message>
    <message>
        <source>↑ Front</source>
        <translation>↑ Frente</translation>
    </message>
    <message>
        <source>%1 cm across</source>
        <translation>%1 cm de extremo a extremo</translation>
    </message>
</context>
<context>
    <name>periphon::ui::ComparisonDialog</name>
    <message>
        <source>The stream against its original</source>
        <translation>El flujo frente a su original</translation>
    </message>
    <message>
        <source>Rendering both for headphones…</source>
        <translation>Renderizando ambos para auriculares…</translation>
    </message>
    <message>
        <source>Frequency, Hz</source>
        <translation>Frecuencia, Hz</translation>
    </message>
    <message>
        <source>Against the five channels, dB</source>
        <translation>Respecto a los cinco canales, dB</translation>
    </message>
    <message>
        <source>%1, compensated</source>
        <translation>%1, compensado</translation>
    </message>
    <message>
        <source>%1, without</source>
        <translation>%1, sin compensar</translation>
    </message>
    <message>
        <source>Left ear</source>
        <translation>Oído izquierdo</translation>
    </message>
    <message>
        <source>Right ear</source>
        <translation>Oído derecho</translation>
    </message>
    <message>
        <source>RMS over third octaves: %1 dB with the compensation, and %2 dB without.</source>
        <translation>RMS por tercios de octava: %1 dB con compensación y %2 dB sin ella.</translation>
    </message>
</context>
<context>
    <name>periphon::ui::DeliveryRows</name>
    <message>
        <source>32-bit float</source>
        <translation>32 bits float</translation>
    </message>
    <message>
        <source>24-bit</source>
        <translation>24 bits</translation>
    </message>
    <message>
        <source>16-bit</source>
        <translation>16 bits</translation>
    </message>
    <message>
        <source>The whole scene</source>
        <translation>Toda la escena</translation>
    </message>
    <message>
        <source>The loop range, %1 to %2</source>
        <translation>El bucle, de %1 a %2</translation>
    </message>
    <message>
        <source>Bit depth</source>
        <translation>Profundidad de bits</translation>
    </message>
    <message>
        <source>File type</source>
        <translation>Tipo de archivo</translation>
    </message>
    <message>
        <source>A faint noise that keeps the rounding to integers from distorting.</source>
        <translation>Un ruido tenue que evita la distorsión al redondear a enteros.</translation>
    </message>
    <message>
        <source>Range</source>
        <translation>Intervalo</translation>
    </message>
    <message>
        <source>Dither</source>
        <translation>Dither</translation>
    </message>
    <message>
        <source>%1, with the picture</source>
        <translation>%1, con la imagen</translation>
    </message>
</context>
<context>
    <name>periphon::ui::Displays</name>
    <message>
        <source>Spectrogram</source>
        <translation>Espectrograma</translation>
    </message>
    <message>
        <source>Diffuseness</source>
        <translation>Difusión</translation>
    </message>
    <message>
        <source>Direction</source>
        <translation>Dirección</translation>
    </message>
    <message>
        <source>Gain</source>
        <translation>Ganancia</translation>
    </message>
    <message>
        <source>Mark speech</source>
        <translation>Marcar voz</translation>
    </message>
    <message>
        <source>Erase speech</source>
        <translation>Borrar voz</translation>
    </message>
    <message>
        <source>%1, as recorded</source>
        <translation>%1, tal como se grabó</translation>
    </message>
    <message>
        <source>The signal of %1</source>
        <translation>La señal de %1</translation>
    </message>
    <message>
        <source>%1   speech %2 %   Drag over a gap to mark speech, or over speech to erase it</source>
        <translation>%1   voz %2 %   Arrastra sobre un hueco para marcar voz, o sobre la voz para borrarla</translation>
    </message>
    <message>
        <source>%1   %2 Hz   %3 dB   gain %4</source>
        <translation>%1   %2 Hz   %3 dB   ganancia %4</translation>
    </message>
    <message>
        <source>%1   %2 Hz   %3 dB   azimuth %4°   elevation %5°   diffuseness %6</source>
        <translation>%1   %2 Hz   %3 dB   azimut %4°   elevación %5°   difusión %6</translation>
    </message>
    <message>
        <source>Of microphones, only B-format and A-format show this</source>
        <translation>De los micrófonos, solo los de formato B y A muestran esto</translation>
    </message>
</context>
<context>
    <name>periphon::ui::Document</name>
    <message>
        <source>Untitled</source>
        <translation>Sin título</translation>
    </message>
</context>
<context>
    <name>periphon::ui::EditMenu</name>
    <message>
        <source>&amp;Edit</source>
        <translation>&amp;Editar</translation>
    </message>
    <message>
        <source>&amp;Undo</source>
        <translation>&amp;Deshacer</translation>
    </message>
    <message>
        <source>&amp;Redo</source>
        <translation>&amp;Rehacer</translation>
    </message>
    <message>
        <source>Cu&amp;t</source>
        <translation>Cor&amp;tar</translation>
    </message>
    <message>
        <source>Cut</source>
        <translation>Cortar</translation>
    </message>
    <message>
        <source>&amp;Copy</source>
        <translation>&amp;Copiar</translation>
    </message>
    <message>
        <source>&amp;Paste</source>
        <translation>&amp;Pegar</translation>
    </message>
    <message>
        <source>Dup&amp;licate</source>
        <translation>D&amp;uplicar</translation>
    </message>
    <message>
        <source>Duplicate</source>
        <translation>Duplicar</translation>
    </message>
    <message>
        <source>&amp;Delete</source>
        <translation>&amp;Eliminar</translation>
    </message>
    <message>
        <source>Re&amp;name</source>
        <translation>Renom&amp;brar</translation>
    </message>
    <message>
        <source>&amp;Mute</source>
        <translation>S&amp;ilenciar</translation>
    </message>
    <message>
        <source>Mute</source>
        <translation>Silenciar</translation>
    </message>
    <message>
        <source>&amp;Solo</source>
        <translation>&amp;Solo</translation>
    </message>
    <message>
        <source>Solo</source>
        <translation>Solo</translation>
    </message>
    <message>
        <source>Repeat the Cl&amp;ip</source>
        <translation>Repetir el c&amp;lip</translation>
    </message>
    <message>
        <source>Select &amp;All</source>
        <translation>Seleccion&amp;ar todo</translation>
    </message>
    <message>
        <source>Paste</source>
        <translation>Pegar</translation>
    </message>
    <message>
        <source>Delete</source>
        <translation>Eliminar</translation>
    </message>
    <message>
        <source>Repeat clip</source>
        <translation>Repetir clip</translation>
    </message>
</context>
<context>
    <name>periphon::ui::ExportDialog</name>
    <message>
        <source>Export</source>
        <translation>Exportar</translation>
    </message>
    <message>
        <source>The mix</source>
        <translation>La mezcla</translation>
    </message>
    <message>
        <source>A stem for each source</source>
        <translation>Un stem por fuente</translation>
    </message>
    <message>
        <source>Direct sound and ambience, as two stems</source>
        <translation>Sonido directo y ambiente, en dos stems</translation>
    </message>
    <message>
        <source>Each spot, as a mono track</source>
        <translation>Cada foco, como pista mono</translation>
    </message>
    <message>
        <source>The scene&apos;s loudspeakers: %1</source>
        <translation>Altavoces de la escena: %1</translation>
    </message>
    <message>
        <source>Content</source>
        <translation>Contenido</translation>
    </message>
    <message>
        <source>Format</source>
        <translation>Formato</translation>
    </message>
    <message>
        <source>File</source>
        <translation>Archivo</translation>
    </message>
    <message>
        <source>Browse…</source>
        <translation>Examinar…</translation>
    </message>
    <message>
        <source>Audio (%1)</source>
        <translation>Audio (%1)</translation>
    </message>
    <message>
        <source>&amp;File</source>
        <translation>&amp;Archivo</translation>
    </message>
    <message>
        <source>Some recordings are missing, and will not be in the export.</source>
        <translation>Faltan algunas grabaciones, y no estarán en la exportación.</translation>
    </message>
    <message>
        <source>Only what is soloed will be in the export.</source>
        <translation>Solo se exportará lo que está en solo.</translation>
    </message>
    <message>
        <source>An array whose capsules are not given will not be in the export.</source>
        <translation>Un array sin sus cápsulas indicadas no estará en la exportación.</translation>
    </message>
    <message>
        <source>The beams of “%1” do not agree. Move it, or synchronise the recorders.</source>
        <translation>Los haces de «%1» no concuerdan. Muévelo o sincroniza las grabadoras.</translation>
    </message>
    <message>
        <source>The beams of %1 spots do not agree. Move them, or synchronise the recorders.</source>
        <translation>Los haces de %1 focos no concuerdan. Muévelos o sincroniza las grabadoras.</translation>
    </message>
    <message>
        <source>After the faders</source>
        <translation>Después de los faders</translation>
    </message>
    <message>
        <source>Before the faders</source>
        <translation>Antes de los faders</translation>
    </message>
    <message>
        <source>Faders</source>
        <translation>Faders</translation>
    </message>
    <message>
        <source>track</source>
        <comment>in a file&apos;s name</comment>
        <translation>pista</translation>
    </message>
    <message>
        <source>stem</source>
        <comment>in a file&apos;s name</comment>
        <translation>stem</translation>
    </message>
    <message>
        <source>Dialogue and background, as two stems</source>
        <translation>Diálogo y fondo, en dos stems</translation>
    </message>
    <message>
        <source>Before the faders, the sources, Dialogue, Direct, Ambience, Less room and the output are all at 0 dB.</source>
        <translation>Antes de los faders, las fuentes, Diálogo, Directo, Ambiente, Menos sala y la salida están a 0 dB.</translation>
    </message>
    <message>
        <source>The dialogue is soloed or muted, and will be so in the export.</source>
        <translation>El diálogo está en solo o silenciado, y así quedará en la exportación.</translation>
    </message>
    <message>
        <source>clearer</source>
        <comment>in a file&apos;s name</comment>
        <translation>claro</translation>
    </message>
</context>
<context>
    <name>periphon::ui::ExportStatus</name>
    <message>
        <source>Cancel</source>
        <translation>Cancelar</translation>
    </message>
    <message>
        <source>Exporting</source>
        <translation>Exportando</translation>
    </message>
    <message>
        <source>%1 left</source>
        <translation>Quedan %1</translation>
    </message>
    <message>
        <source>The export was cancelled; no file was changed.</source>
        <translation>Se canceló la exportación; no se modificó ningún archivo.</translation>
    </message>
    <message>
        <source>Exported %1 to %2</source>
        <translation>Exportado a %2: %1</translation>
    </message>
    <message>
        <source>And %1 more.</source>
        <translation>Y %1 más.</translation>
    </message>
    <message>
        <source>Again, Limited</source>
        <translation>Repetir con limitador</translation>
    </message>
    <message>
        <source>Again, %1 dB Lower</source>
        <translation>Repetir con %1 dB menos</translation>
    </message>
    <message>
        <source>Lower the output</source>
        <translation>Bajar la salida</translation>
    </message>
    <message>
        <source>The export failed.</source>
        <translation>La exportación ha fallado.</translation>
    </message>
</context>
<context>
    <name>periphon::ui::FileActions</name>
    <message>
        <source>Untitled</source>
        <translation>Sin título</translation>
    </message>
    <message>
        <source>Add audio</source>
        <translation>Añadir audio</translation>
    </message>
    <message>
        <source>Open as plain audio</source>
        <translation>Abrir como audio normal</translation>
    </message>
    <message>
        <source>Add microphone</source>
        <translation>Añadir micrófono</translation>
    </message>
    <message>
        <source>All files (*)</source>
        <translation>Todos los archivos (*)</translation>
    </message>
    <message>
        <source>Choose a File for Each Capsule</source>
        <translation>Elegir un archivo por cápsula</translation>
    </message>
    <message>
        <source>Add Microphones</source>
        <translation>Añadir micrófonos</translation>
    </message>
    <message>
        <source>Open</source>
        <translation>Abrir</translation>
    </message>
    <message>
        <source>Add Audio</source>
        <translation>Añadir audio</translation>
    </message>
    <message>
        <source>Open Layout</source>
        <translation>Abrir disposición</translation>
    </message>
    <message>
        <source>Layouts (%1)</source>
        <translation>Disposiciones (%1)</translation>
    </message>
    <message>
        <source>Change layout</source>
        <translation>Cambiar disposición</translation>
    </message>
    <message>
        <source>Save Scene</source>
        <translation>Guardar escena</translation>
    </message>
    <message>
        <source>Scenes</source>
        <translation>Escenas</translation>
    </message>
    <message>
        <source>Unsaved changes</source>
        <translation>Cambios sin guardar</translation>
    </message>
    <message>
        <source>Save the changes to “%1”?</source>
        <translation>¿Guardar los cambios de «%1»?</translation>
    </message>
</context>
<context>
    <name>periphon::ui::FileMenu</name>
    <message>
        <source>&amp;File</source>
        <translation>&amp;Archivo</translation>
    </message>
    <message>
        <source>S&amp;tart Page</source>
        <translation>Página de &amp;inicio</translation>
    </message>
    <message>
        <source>&amp;New</source>
        <translation>&amp;Nuevo</translation>
    </message>
    <message>
        <source>&amp;Open…</source>
        <translation>&amp;Abrir…</translation>
    </message>
    <message>
        <source>&amp;Add Audio…</source>
        <translation>Aña&amp;dir audio…</translation>
    </message>
    <message>
        <source>&amp;Locate Missing Files…</source>
        <translation>&amp;Localizar archivos perdidos…</translation>
    </message>
    <message>
        <source>&amp;Save</source>
        <translation>&amp;Guardar</translation>
    </message>
    <message>
        <source>Sa&amp;ve As…</source>
        <translation>Guardar &amp;como…</translation>
    </message>
    <message>
        <source>&amp;Collect Files…</source>
        <translation>Reco&amp;pilar archivos…</translation>
    </message>
    <message>
        <source>&amp;Export…</source>
        <translation>&amp;Exportar…</translation>
    </message>
    <message>
        <source>Save a &amp;Picture of the Canvas…</source>
        <translation>Guardar imagen del lien&amp;zo…</translation>
    </message>
    <message>
        <source>Save a Picture of the &amp;Displays…</source>
        <translation>Guardar imagen de las grá&amp;ficas…</translation>
    </message>
    <message>
        <source>&amp;Quit</source>
        <translation>&amp;Salir</translation>
    </message>
    <message>
        <source>Open &amp;Recent</source>
        <translation>Abrir &amp;reciente</translation>
    </message>
    <message>
        <source>Export…</source>
        <translation>Exportar…</translation>
    </message>
    <message>
        <source>Save Picture</source>
        <translation>Guardar imagen</translation>
    </message>
    <message>
        <source>PNG pictures</source>
        <translation>Imágenes PNG</translation>
    </message>
</context>
<context>
    <name>periphon::ui::FileReports</name>
    <message>
        <source>And %1 more.</source>
        <translation>Y %1 más.</translation>
    </message>
    <message>
        <source>Use %1 Hz</source>
        <translation>Usar %1 Hz</translation>
    </message>
    <message>
        <source>Change sample rate</source>
        <translation>Cambiar la frecuencia de muestreo</translation>
    </message>
</context>
<context>
    <name>periphon::ui::FilmRows</name>
    <message>
        <source>Codec</source>
        <translation>Códec</translation>
    </message>
    <message>
        <source>The film&apos;s own tracks of sound follow the mix, which plays by default.</source>
        <translation>Las pistas de sonido de la película van tras la mezcla, que es la que suena por defecto.</translation>
    </message>
    <message>
        <source>Automatic: %1</source>
        <translation>Automático: %1</translation>
    </message>
    <message>
        <source>Keep the original sound</source>
        <translation>Conservar el sonido original</translation>
    </message>
</context>
<context>
    <name>periphon::ui::FloorPlanMenu</name>
    <message>
        <source>Floor &amp;Plan</source>
        <translation>&amp;Plano de planta</translation>
    </message>
    <message>
        <source>&amp;Choose a Picture…</source>
        <translation>&amp;Elegir una imagen…</translation>
    </message>
    <message>
        <source>&amp;Move, Turn and Fade</source>
        <translation>&amp;Mover, girar y atenuar</translation>
    </message>
    <message>
        <source>Set the &amp;Scale</source>
        <translation>&amp;Fijar la escala</translation>
    </message>
    <message>
        <source>&amp;Remove</source>
        <translation>&amp;Quitar</translation>
    </message>
    <message>
        <source>Remove floor plan</source>
        <translation>Quitar el plano</translation>
    </message>
    <message>
        <source>Floor plan</source>
        <translation>Plano de planta</translation>
    </message>
    <message>
        <source>Pictures (%1)</source>
        <translation>Imágenes (%1)</translation>
    </message>
    <message>
        <source>Choose floor plan</source>
        <translation>Elegir el plano</translation>
    </message>
    <message>
        <source>The floor plan cannot be shown, but keeps its place and scale. %1</source>
        <translation>No se puede mostrar el plano, pero conserva su posición y su escala. %1</translation>
    </message>
    <message>
        <source>That cannot be the floor plan. %1</source>
        <translation>Eso no sirve como plano. %1</translation>
    </message>
    <message>
        <source>Choose…</source>
        <translation>Elegir…</translation>
    </message>
    <message>
        <source>Scale of the floor plan</source>
        <translation>Escala del plano</translation>
    </message>
    <message>
        <source>The real length of that line</source>
        <translation>Longitud real de esa línea</translation>
    </message>
    <message>
        <source>Scale floor plan</source>
        <translation>Escalar el plano</translation>
    </message>
</context>
<context>
    <name>periphon::ui::Form</name>
    <message>
        <source>Change %1</source>
        <translation>Cambiar %1</translation>
    </message>
    <message>
        <source>Advanced</source>
        <translation>Avanzado</translation>
    </message>
    <message>
        <source>Custom</source>
        <translation>A medida</translation>
    </message>
    <message>
        <source>Use no file</source>
        <translation>No usar archivo</translation>
    </message>
    <message>
        <source>MIT KEMAR</source>
        <translation>MIT KEMAR</translation>
    </message>
    <message>
        <source>Choose…</source>
        <translation>Elegir…</translation>
    </message>
    <message>
        <source>SOFA files (*.sofa)</source>
        <translation>Archivos SOFA (*.sofa)</translation>
    </message>
</context>
<context>
    <name>periphon::ui::FormatDialog</name>
    <message>
        <source>What are these channels?</source>
        <translation>¿Qué son estos canales?</translation>
    </message>
    <message>
        <source>Format</source>
        <translation>Formato</translation>
    </message>
    <message>
        <source>“%1” has %2 channels, and no tag says what they mean. The best guess is filled in; you can change it later in the inspector.</source>
        <translation>«%1» tiene %2 canales, y ninguna etiqueta dice qué significan. Se propone lo más probable; puedes cambiarlo luego en el inspector.</translation>
    </message>
    <message>
        <source>Not sure. %1</source>
        <translation>No es seguro. %1</translation>
    </message>
    <message>
        <source>The &amp;same for all files with %1 channels</source>
        <translation>Lo &amp;mismo para todos los archivos de %1 canales</translation>
    </message>
    <message>
        <source>As &amp;Microphones…</source>
        <translation>Como &amp;micrófonos…</translation>
    </message>
    <message>
        <source>Groups the tracks into microphones on the import sheet, from which a spot can be made.</source>
        <translation>Agrupa las pistas en micrófonos en la hoja de importación; con ellos se puede crear un foco.</translation>
    </message>
    <message>
        <source>The best guess is filled in; you can change it later in the inspector.</source>
        <translation>Se propone lo más probable; puedes cambiarlo luego en el inspector.</translation>
    </message>
    <message>
        <source>A source for each track</source>
        <translation>Una fuente por cada pista</translation>
    </message>
</context>
<context>
    <name>periphon::ui::ImportSheet</name>
    <message>
        <source>Which channels belong to which microphone?</source>
        <translation>¿Qué canales son de cada micrófono?</translation>
    </message>
    <message>
        <source>&amp;Each channel is a microphone</source>
        <translation>Un micrófono &amp;por canal</translation>
    </message>
    <message>
        <source>For shotguns and other directional microphones.</source>
        <translation>Para micrófonos de cañón y otros direccionales.</translation>
    </message>
    <message>
        <source>Groups of &amp;four</source>
        <translation>&amp;Grupos de cuatro</translation>
    </message>
    <message>
        <source>For B-format and A-format microphones.</source>
        <translation>Para micrófonos de formato B y de formato A.</translation>
    </message>
    <message>
        <source>One &amp;array</source>
        <translation>Un &amp;array</translation>
    </message>
    <message>
        <source>Each file is an array, and all mono files together are one.</source>
        <translation>Cada archivo es un array, y todos los archivos mono juntos forman uno.</translation>
    </message>
    <message>
        <source>A format, and an array&apos;s capsules, go to every microphone with as many channels.</source>
        <translation>El formato, y las cápsulas de un array, valen para todos los micrófonos con igual número de canales.</translation>
    </message>
    <message>
        <source>Channel</source>
        <translation>Canal</translation>
    </message>
    <message>
        <source>Belongs to</source>
        <translation>Pertenece a</translation>
    </message>
    <message>
        <source>Kind</source>
        <translation>Tipo</translation>
    </message>
    <message>
        <source>%1  ·  %2  ·  %3 Hz</source>
        <translation>%1  ·  %2  ·  %3 Hz</translation>
    </message>
    <message>
        <source>The microphone of channel %1</source>
        <translation>El micrófono del canal %1</translation>
    </message>
    <message>
        <source>Capsules…</source>
        <translation>Cápsulas…</translation>
    </message>
    <message>
        <source>Listening to the channels…</source>
        <translation>Escuchando los canales…</translation>
    </message>
    <message>
        <source>Microphone %1</source>
        <translation>Micrófono %1</translation>
    </message>
    <message>
        <source>A new microphone</source>
        <translation>Otro micrófono</translation>
    </message>
    <message>
        <source>Not used</source>
        <translation>Sin usar</translation>
    </message>
    <message>
        <source>Directional, mono</source>
        <translation>Direccional, mono</translation>
    </message>
    <message>
        <source>No microphone has this many channels.</source>
        <translation>Ningún micrófono tiene tantos canales.</translation>
    </message>
    <message>
        <source>Unfinished: it takes no part until you say where its capsules are.</source>
        <translation>Sin terminar: no interviene hasta que indiques dónde están sus cápsulas.</translation>
    </message>
    <message>
        <source>It sounds like %1.</source>
        <translation>Parece ser: %1.</translation>
    </message>
    <message>
        <source>Not sure. %1</source>
        <translation>No es seguro. %1</translation>
    </message>
    <message>
        <source>No channel is used.</source>
        <translation>No se usa ningún canal.</translation>
    </message>
    <message>
        <source>One microphone. A spot needs two or more.</source>
        <translation>Un micrófono. Un foco necesita dos o más.</translation>
    </message>
    <message>
        <source>%1 microphones.</source>
        <translation>%1 micrófonos.</translation>
    </message>
    <message>
        <source>The &amp;same for all</source>
        <translation>Lo &amp;mismo para todos</translation>
    </message>
    <message>
        <source>Add</source>
        <translation>Añadir</translation>
    </message>
    <message>
        <source>Track</source>
        <translation>Pista</translation>
    </message>
</context>
<context>
    <name>periphon::ui::Inspector</name>
    <message>
        <source>Capsules…</source>
        <translation>Cápsulas…</translation>
    </message>
    <message>
        <source>Where the array&apos;s capsules are.</source>
        <translation>Dónde están las cápsulas del array.</translation>
    </message>
    <message>
        <source>Change capsules</source>
        <translation>Cambiar cápsulas</translation>
    </message>
    <message>
        <source>From the origin.</source>
        <translation>Desde el origen.</translation>
    </message>
    <message>
        <source>Coordinates</source>
        <translation>Coordenadas</translation>
    </message>
    <message>
        <source>Forward</source>
        <translation>Delante</translation>
    </message>
    <message>
        <source>Left</source>
        <translation>Izquierda</translation>
    </message>
    <message>
        <source>Up</source>
        <translation>Arriba</translation>
    </message>
    <message>
        <source>With no recording, it hears the scene&apos;s point sources and the room. Solo it to listen.</source>
        <translation>Al no tener grabación, capta las fuentes puntuales de la escena y la sala. Ponlo en solo para escucharlo.</translation>
    </message>
    <message>
        <source>A mono recording cannot be steered; its aim is only drawn.</source>
        <translation>Una grabación mono no se puede orientar; su orientación solo se dibuja.</translation>
    </message>
    <message>
        <source>It is heard through its spots, or when it is soloed.</source>
        <translation>Se oye a través de sus focos, o al ponerlo en solo.</translation>
    </message>
    <message>
        <source>Starts at</source>
        <translation>Empieza en</translation>
    </message>
    <message>
        <source>When this recorder was started, in the scene&apos;s time.</source>
        <translation>Cuándo se puso en marcha esta grabadora, en el tiempo de la escena.</translation>
    </message>
    <message>
        <source>Beams</source>
        <translation>Haces</translation>
    </message>
    <message>
        <source>Whether this microphone aims at the spot.</source>
        <translation>Si este micrófono apunta al foco.</translation>
    </message>
    <message>
        <source>They cross at %1°.</source>
        <translation>Se cruzan a %1°.</translation>
    </message>
    <message>
        <source>Clip</source>
        <translation>Clip</translation>
    </message>
    <message>
        <source>In the scene&apos;s time. The keyframes move along.</source>
        <translation>En el tiempo de la escena. Los puntos clave se mueven con el clip.</translation>
    </message>
    <message>
        <source>Length</source>
        <translation>Duración</translation>
    </message>
    <message>
        <source>Only a clip that repeats can be longer than its recording.</source>
        <translation>Solo un clip que se repite puede durar más que su grabación.</translation>
    </message>
    <message>
        <source>Skip</source>
        <translation>Omitir</translation>
    </message>
    <message>
        <source>How much of the recording&apos;s beginning is left out.</source>
        <translation>Cuánto se omite del principio de la grabación.</translation>
    </message>
    <message>
        <source>Two fades that cross keep the power.</source>
        <translation>Dos fundidos cruzados mantienen la potencia.</translation>
    </message>
    <message>
        <source>Fade in</source>
        <translation>Fundido inicial</translation>
    </message>
    <message>
        <source>Fade out</source>
        <translation>Fundido final</translation>
    </message>
    <message>
        <source>Repeat</source>
        <translation>Repetir</translation>
    </message>
    <message>
        <source>What the clip plays now repeats when the clip is made longer.</source>
        <translation>Lo que suena ahora en el clip se repite al alargarlo.</translation>
    </message>
    <message>
        <source>%1 sources</source>
        <translation>%1 fuentes</translation>
    </message>
    <message>
        <source>%1 loudspeakers</source>
        <translation>%1 altavoces</translation>
    </message>
    <message>
        <source>A change sets them all. The values shown are those of “%1”.</source>
        <translation>Cada cambio se aplica a toda la selección. Se muestran los valores de «%1».</translation>
    </message>
    <message>
        <source>Point source</source>
        <translation>Fuente puntual</translation>
    </message>
    <message>
        <source>Bed</source>
        <translation>Cama</translation>
    </message>
    <message>
        <source>Sound field</source>
        <translation>Campo sonoro</translation>
    </message>
    <message>
        <source>Microphone</source>
        <translation>Micrófono</translation>
    </message>
    <message>
        <source>Spot</source>
        <translation>Foco</translation>
    </message>
    <message>
        <source>Loudspeaker %1</source>
        <translation>Altavoz %1</translation>
    </message>
    <message>
        <source>Listener</source>
        <translation>Oyente</translation>
    </message>
    <message>
        <source>Room</source>
        <translation>Sala</translation>
    </message>
    <message>
        <source>Output</source>
        <translation>Salida</translation>
    </message>
    <message>
        <source>Scene</source>
        <translation>Escena</translation>
    </message>
    <message>
        <source>Channels</source>
        <translation>Canales</translation>
    </message>
    <message>
        <source>In files</source>
        <translation>En archivos</translation>
    </message>
    <message>
        <source>Its channel in exports. The loudspeakers in between move up or down.</source>
        <translation>Su canal al exportar. Los altavoces intermedios suben o bajan un puesto.</translation>
    </message>
    <message>
        <source>On the device</source>
        <translation>En dispositivo</translation>
    </message>
    <message>
        <source>The sound device&apos;s channel that plays it. Automatic goes by the channels&apos; names, and else by their order.</source>
        <translation>El canal del dispositivo de audio por el que suena. En automático se asigna por el nombre de los canales o, si no, por su orden.</translation>
    </message>
    <message>
        <source>Automatic</source>
        <translation>Automático</translation>
    </message>
    <message>
        <source>For low-frequency effects. Nothing is panned to it.</source>
        <translation>Para efectos de baja frecuencia. No se panea nada hacia él.</translation>
    </message>
    <message>
        <source>Azimuth</source>
        <translation>Azimut</translation>
    </message>
    <message>
        <source>From the listener&apos;s front, positive to the left.</source>
        <translation>Desde el frente del oyente, positivo hacia la izquierda.</translation>
    </message>
    <message>
        <source>Elevation</source>
        <translation>Elevación</translation>
    </message>
    <message>
        <source>Above the listener&apos;s ears.</source>
        <translation>Sobre los oídos del oyente.</translation>
    </message>
    <message>
        <source>Distance</source>
        <translation>Distancia</translation>
    </message>
    <message>
        <source>It changes the sound only when distances are compensated.</source>
        <translation>Solo cambia el sonido si se compensan las distancias.</translation>
    </message>
    <message>
        <source>Trim</source>
        <translation>Ajuste de nivel</translation>
    </message>
    <message>
        <source>Of this loudspeaker&apos;s feed, in playback and in exports to the scene&apos;s loudspeakers.</source>
        <translation>De la señal de este altavoz, al reproducir y al exportar a los altavoces de la escena.</translation>
    </message>
    <message>
        <source>Length: %1, rate: %2 Hz</source>
        <translation>Duración: %1, muestreo: %2 Hz</translation>
    </message>
    <message>
        <source>From the origin. The loudspeakers, beds and fields move along.</source>
        <translation>Desde el origen. Los altavoces, las camas y los campos se mueven con él.</translation>
    </message>
    <message>
        <source>Head, on headphones</source>
        <translation>Cabeza, en auriculares</translation>
    </message>
    <message>
        <source>Yaw</source>
        <translation>Giro</translation>
    </message>
    <message>
        <source>Turns the head to the left.</source>
        <translation>Gira la cabeza a la izquierda.</translation>
    </message>
    <message>
        <source>Pitch</source>
        <translation>Cabeceo</translation>
    </message>
    <message>
        <source>Lifts the nose.</source>
        <translation>Levanta la nariz.</translation>
    </message>
    <message>
        <source>Roll</source>
        <translation>Alabeo</translation>
    </message>
    <message>
        <source>Lifts the left ear.</source>
        <translation>Levanta el oído izquierdo.</translation>
    </message>
    <message>
        <source>Head tracking</source>
        <translation>Seguimiento de cabeza</translation>
    </message>
    <message>
        <source>Each source has its own send to the room.</source>
        <translation>Cada fuente tiene su propio envío a la sala.</translation>
    </message>
    <message>
        <source>One room serves all sources.</source>
        <translation>Todas las fuentes comparten una sala.</translation>
    </message>
    <message>
        <source>Drop audio files on the canvas: mono becomes a point source, stereo and surround a bed, and B-format a field.</source>
        <translation>Suelta archivos de audio en el lienzo: el mono se convierte en una fuente puntual; el estéreo y el surround, en una cama; y el formato B, en un campo.</translation>
    </message>
    <message>
        <source>Select something on the canvas or in the list to change it.</source>
        <translation>Selecciona algo en el lienzo o en la lista para modificarlo.</translation>
    </message>
    <message>
        <source>Name</source>
        <translation>Nombre</translation>
    </message>
    <message>
        <source>Gain</source>
        <translation>Ganancia</translation>
    </message>
    <message>
        <source>The level of the whole source.</source>
        <translation>El nivel de toda la fuente.</translation>
    </message>
    <message>
        <source>Keyed gain</source>
        <translation>Gan. animada</translation>
    </message>
    <message>
        <source>Added to the gain, at the playhead. Changing it sets a keyframe there.</source>
        <translation>Se suma a la ganancia, en la posición del cabezal. Al cambiarla se crea ahí un punto clave.</translation>
    </message>
    <message>
        <source>Play from one place</source>
        <translation>Sonar desde un punto</translation>
    </message>
    <message>
        <source>Mixes the recording to mono, and makes it a point source that can be dragged.</source>
        <translation>Mezcla la grabación a mono y la convierte en una fuente puntual que se puede arrastrar.</translation>
    </message>
    <message>
        <source>Place</source>
        <translation>Posición</translation>
    </message>
    <message>
        <source>The level falls by 6 dB for each doubling beyond 1 m.</source>
        <translation>A partir de 1 m, el nivel cae 6 dB cada vez que se duplica la distancia.</translation>
    </message>
    <message>
        <source>Forget my corrections</source>
        <translation>Descartar mis correcciones</translation>
    </message>
    <message>
        <source>Removes the regions that were drawn in the speech lane.</source>
        <translation>Elimina las regiones dibujadas en el carril de voz.</translation>
    </message>
    <message>
        <source>Forget speech corrections</source>
        <translation>Descartar correcciones de voz</translation>
    </message>
    <message>
        <source>What the channels mean.
Channels: %1, rate: %2 Hz, length: %3</source>
        <translation>Qué son los canales.
Canales: %1, muestreo: %2 Hz, duración: %3</translation>
    </message>
    <message>
        <source>Format</source>
        <translation>Formato</translation>
    </message>
    <message>
        <source>Preset</source>
        <translation>Preset</translation>
    </message>
    <message>
        <source>Compare with the Original…</source>
        <translation>Comparar con el original…</translation>
    </message>
    <message>
        <source>Plots the spectrum at each ear against that of the mix which the stream was made from.</source>
        <translation>Traza el espectro en cada oído frente al de la mezcla de la que procede el flujo.</translation>
    </message>
    <message>
        <source>The Original Mix</source>
        <translation>La mezcla original</translation>
    </message>
    <message>
        <source>Wedge %1</source>
        <translation>Sector %1</translation>
    </message>
    <message>
        <source>The middle of the directions that are edited.</source>
        <translation>El centro de las direcciones que se editan.</translation>
    </message>
    <message>
        <source>Width</source>
        <translation>Ancho</translation>
    </message>
    <message>
        <source>How wide a range of directions is edited.</source>
        <translation>Qué margen de direcciones se edita.</translation>
    </message>
    <message>
        <source>Level</source>
        <translation>Nivel</translation>
    </message>
    <message>
        <source>Of the direct sound that comes from there.</source>
        <translation>Del sonido directo que viene de ahí.</translation>
    </message>
    <message>
        <source>Move by</source>
        <translation>Desplazar</translation>
    </message>
    <message>
        <source>Moves that sound to the left by this angle.</source>
        <translation>Mueve ese sonido este ángulo hacia la izquierda.</translation>
    </message>
    <message>
        <source>Remove wedge</source>
        <translation>Eliminar sector</translation>
    </message>
    <message>
        <source>Directions</source>
        <translation>Direcciones</translation>
    </message>
    <message>
        <source>Drag along the field&apos;s ring on the canvas to draw a wedge. Then lower what comes from there, or move it.</source>
        <translation>Arrastra por el anillo del campo en el lienzo para dibujar un sector. Luego atenúa lo que viene de ahí, o muévelo.</translation>
    </message>
    <message>
        <source>%1 was not found, so this is silent. File ▸ Locate Missing Files brings it back.</source>
        <translation>No se encontró %1, así que no suena. Recupéralo con Archivo ▸ Localizar archivos perdidos.</translation>
    </message>
    <message>
        <source>Aim</source>
        <translation>Orientación</translation>
    </message>
    <message>
        <source>From the front, positive to the left.</source>
        <translation>Desde el frente, positiva hacia la izquierda.</translation>
    </message>
    <message>
        <source>Overrules the detector in the loop range, as a drag in the speech lane does.</source>
        <translation>Corrige al detector en el tramo del bucle, igual que arrastrar en la pista de voz.</translation>
    </message>
    <message>
        <source>The loop range is speech</source>
        <translation>El bucle es voz</translation>
    </message>
    <message>
        <source>The loop range has no speech</source>
        <translation>El bucle no tiene voz</translation>
    </message>
    <message>
        <source>Mark speech</source>
        <translation>Marcar voz</translation>
    </message>
    <message>
        <source>Erase speech</source>
        <translation>Borrar voz</translation>
    </message>
    <message>
        <source>Add a wedge</source>
        <translation>Añadir un sector</translation>
    </message>
    <message>
        <source>A file for each channel: %1</source>
        <translation>Un archivo por canal: %1</translation>
    </message>
    <message>
        <source>Channel %1 of %2</source>
        <translation>Canal %1 de %2</translation>
    </message>
    <message>
        <source>Channels %1 of %2</source>
        <translation>Canales %1 de %2</translation>
    </message>
    <message>
        <source>of %1</source>
        <translation>de %1</translation>
    </message>
    <message>
        <source>The clip that these rows show. A click in the timeline chooses one too.</source>
        <translation>El clip que muestran estas filas. También se elige con un clic en la línea de tiempo.</translation>
    </message>
    <message>
        <source>%1 was not found, so this clip is silent.</source>
        <translation>No se encontró %1, así que este clip no suena.</translation>
    </message>
    <message>
        <source>In the scene&apos;s time.</source>
        <translation>En el tiempo de la escena.</translation>
    </message>
    <message>
        <source>Clips</source>
        <translation>Clips</translation>
    </message>
    <message>
        <source>Clip gain</source>
        <translation>Ganancia del clip</translation>
    </message>
    <message>
        <source>Added to the gain of the source.</source>
        <translation>Se suma a la ganancia de la fuente.</translation>
    </message>
    <message>
        <source>Previous clip</source>
        <translation>Clip anterior</translation>
    </message>
    <message>
        <source>Next clip</source>
        <translation>Clip siguiente</translation>
    </message>
    <message>
        <source>Recorder</source>
        <translation>Grabadora</translation>
    </message>
    <message>
        <source>Clock</source>
        <translation>Reloj</translation>
    </message>
    <message>
        <source>By how many millionths this recorder&apos;s clock ran fast. Synchronise measures it.</source>
        <translation>Cuántas millonésimas adelantaba el reloj de esta grabadora. Sincronizar lo mide.</translation>
    </message>
    <message>
        <source>Invert polarity</source>
        <translation>Invertir la polaridad</translation>
    </message>
    <message>
        <source>Corrects a microphone or a cable that was wired in reverse.</source>
        <translation>Corrige un micrófono o un cable conectado al revés.</translation>
    </message>
    <message>
        <source>Linked</source>
        <translation>Enlazado</translation>
    </message>
    <message>
        <source>Linked microphones move in time together, so they stay in step.</source>
        <translation>Los micrófonos enlazados se mueven juntos en el tiempo, y así siguen en sincronía.</translation>
    </message>
    <message>
        <source>Unfinished: it takes no part until you say where its capsules are.</source>
        <translation>Sin terminar: no interviene hasta que indiques dónde están sus cápsulas.</translation>
    </message>
    <message>
        <source>Replace “%1”</source>
        <translation>Sustituir «%1»</translation>
    </message>
    <message>
        <source>Replace file</source>
        <translation>Sustituir archivo</translation>
    </message>
    <message>
        <source>Replace…</source>
        <translation>Sustituir…</translation>
    </message>
    <message>
        <source>Plays another file with the same channels, and keeps all else.</source>
        <translation>Reproduce otro archivo con los mismos canales y conserva todo lo demás.</translation>
    </message>
    <message>
        <source>Distance to</source>
        <translation>Distancia a</translation>
    </message>
    <message>
        <source>The distance to %1. Typing it moves this microphone.</source>
        <translation>La distancia a %1. Al escribirla, se mueve este micrófono.</translation>
    </message>
    <message>
        <source>Estimate the Turn</source>
        <translation>Estimar el giro</translation>
    </message>
    <message>
        <source>Finds every microphone&apos;s yaw from the talkers that they share. Put the microphones in their places first.</source>
        <translation>Halla el giro de cada micrófono a partir de los hablantes que comparten. Coloca antes los micrófonos en su sitio.</translation>
    </message>
    <message>
        <source>Comparing the beams…</source>
        <translation>Comparando los haces…</translation>
    </message>
    <message>
        <source>The beams agree: %1</source>
        <translation>Los haces concuerdan: %1</translation>
    </message>
    <message>
        <source>Synchronise</source>
        <translation>Sincronizar</translation>
    </message>
    <message>
        <source>Brings the recorders into step. The spot must be on a talker.</source>
        <translation>Sincroniza las grabadoras. El foco debe estar sobre un hablante.</translation>
    </message>
    <message>
        <source>Estimate the Turn from Here</source>
        <translation>Estimar el giro desde aquí</translation>
    </message>
    <message>
        <source>If you know that someone spoke here, this finds which way the microphones faced.</source>
        <translation>Si sabes que alguien habló aquí, esto halla hacia dónde miraban los micrófonos.</translation>
    </message>
    <message>
        <source>Floor plan</source>
        <translation>Plano de planta</translation>
    </message>
    <message>
        <source>Of the whole picture.</source>
        <translation>De toda la imagen.</translation>
    </message>
    <message>
        <source>Set the Scale</source>
        <translation>Fijar la escala</translation>
    </message>
    <message>
        <source>Drag along something in the picture whose length you know.</source>
        <translation>Arrastra a lo largo de algo de la imagen cuya longitud conozcas.</translation>
    </message>
    <message>
        <source>Of the picture&apos;s centre, from the origin.</source>
        <translation>Del centro de la imagen, desde el origen.</translation>
    </message>
    <message>
        <source>Turn</source>
        <translation>Giro</translation>
    </message>
    <message>
        <source>Positive to the left.</source>
        <translation>Positivo hacia la izquierda.</translation>
    </message>
    <message>
        <source>Opacity</source>
        <translation>Opacidad</translation>
    </message>
    <message>
        <source>At 0 the picture is hidden.</source>
        <translation>Con 0, la imagen queda oculta.</translation>
    </message>
    <message>
        <source>Analysing… The Wiener method plays meanwhile.</source>
        <translation>Analizando… Mientras tanto suena el método de Wiener.</translation>
    </message>
    <message>
        <source>It has its talker. Talkers found: %1.</source>
        <translation>Tiene a su hablante. Hablantes encontrados: %1.</translation>
    </message>
    <message>
        <source>Stretches analysed: %1 of %2.</source>
        <translation>Tramos analizados: %1 de %2.</translation>
    </message>
    <message>
        <source>No talker here, and none was found elsewhere at this time.</source>
        <translation>Aquí no habla nadie, y en este momento no se encontró a nadie en otro lugar.</translation>
    </message>
    <message>
        <source>No talker here. Talkers found elsewhere: %1. Drag the spot onto one.</source>
        <translation>Aquí no habla nadie. Hablantes en otros lugares: %1. Arrastra el foco hasta uno.</translation>
    </message>
    <message>
        <source>No talkers could be separated at the playhead.</source>
        <translation>No se pudieron separar hablantes en la posición del cabezal.</translation>
    </message>
    <message>
        <source>One microphone tells talkers apart only by their direction.</source>
        <translation>Un solo micrófono distingue a los hablantes únicamente por su dirección.</translation>
    </message>
    <message>
        <source>%1, track %2</source>
        <translation>%1, pista %2</translation>
    </message>
    <message>
        <source>Choose track</source>
        <translation>Elegir pista</translation>
    </message>
    <message>
        <source>Track</source>
        <translation>Pista</translation>
    </message>
    <message>
        <source>Which of the film&apos;s tracks of sound plays.</source>
        <translation>Cuál de las pistas de sonido de la película suena.</translation>
    </message>
</context>
<context>
    <name>periphon::ui::LoudnessRows</name>
    <message>
        <source>Loudness</source>
        <translation>Sonoridad</translation>
    </message>
    <message>
        <source>As it is</source>
        <translation>Tal como está</translation>
    </message>
    <message>
        <source>Custom</source>
        <translation>A medida</translation>
    </message>
    <message>
        <source>of the whole programme</source>
        <translation>de todo el programa</translation>
    </message>
    <message>
        <source>of the dialogue</source>
        <translation>del diálogo</translation>
    </message>
    <message>
        <source>What is to have that loudness</source>
        <translation>Qué debe tener esa sonoridad</translation>
    </message>
    <message>
        <source>The integrated loudness. Stems get the gain that their mix needs.</source>
        <translation>La sonoridad integrada. Los stems reciben la ganancia que necesita su mezcla.</translation>
    </message>
    <message>
        <source>The true peak, which lies between the samples.</source>
        <translation>El pico real, que está entre las muestras.</translation>
    </message>
    <message>
        <source>Normalise to</source>
        <translation>Normalizar a</translation>
    </message>
    <message>
        <source>Limit peaks to</source>
        <translation>Limitar los picos a</translation>
    </message>
</context>
<context>
    <name>periphon::ui::MainWindow</name>
    <message>
        <source>This is the demo: press Space to play it.</source>
        <translation>Esta es la demo: pulsa Espacio para reproducirla.</translation>
    </message>
    <message>
        <source>Start with My Files…</source>
        <translation>Empezar con mis archivos…</translation>
    </message>
    <message>
        <source>&amp;Transport</source>
        <translation>&amp;Transporte</translation>
    </message>
    <message>
        <source>&amp;Help</source>
        <translation>A&amp;yuda</translation>
    </message>
    <message>
        <source>&amp;Keys and Mouse</source>
        <translation>&amp;Teclado y ratón</translation>
    </message>
    <message>
        <source>Open the &amp;Demo</source>
        <translation>Abrir la &amp;demo</translation>
    </message>
    <message>
        <source>Open the &amp;Spot Microphone Demo</source>
        <translation>Abrir la demo de &amp;focos</translation>
    </message>
    <message>
        <source>&amp;About Periphon</source>
        <translation>&amp;Acerca de Periphon</translation>
    </message>
    <message>
        <source>About Periphon</source>
        <translation>Acerca de Periphon</translation>
    </message>
    <message>
        <source>&lt;h3&gt;Periphon %1&lt;/h3&gt;&lt;p&gt;A desktop editor for spatial audio. Free software under the GNU General Public License, version 3 or later.&lt;/p&gt;&lt;p&gt;The default head is the KEMAR set by Bill Gardner and Keith Martin, MIT Media Laboratory, 1994.&lt;/p&gt;</source>
        <translation>&lt;h3&gt;Periphon %1&lt;/h3&gt;&lt;p&gt;Un editor de escritorio para audio espacial. Software libre bajo la Licencia Pública General de GNU, versión 3 o posterior.&lt;/p&gt;&lt;p&gt;La cabeza predeterminada es el conjunto KEMAR de Bill Gardner y Keith Martin, MIT Media Laboratory, 1994.&lt;/p&gt;</translation>
    </message>
    <message>
        <source>There is no sound device, or it has gone. Editing and exporting still work.</source>
        <translation>No hay dispositivo de audio, o se desconectó. Puedes seguir editando y exportando.</translation>
    </message>
    <message>
        <source>Reconnect</source>
        <translation>Reconectar</translation>
    </message>
    <message>
        <source>The device has %1 channels and the layout needs %2, so you hear the mix for headphones.</source>
        <translation>El dispositivo tiene %1 canales y la disposición necesita %2, así que oyes la mezcla para auriculares.</translation>
    </message>
    <message>
        <source>Export</source>
        <translation>Exportar</translation>
    </message>
    <message>
        <source>An export is running. Cancel it and quit?</source>
        <translation>Hay una exportación en curso. ¿Cancelarla y salir?</translation>
    </message>
    <message>
        <source>This device&apos;s channels have no names, so it may stay silent. Choose a stereo or surround profile for it in the system&apos;s sound settings.</source>
        <translation>Los canales de este dispositivo no tienen nombre, así que puede quedar en silencio. Elige un perfil estéreo o surround en los ajustes de sonido del sistema.</translation>
    </message>
    <message>
        <source>1. Drag each microphone to where it stood.  2. Drag the spot onto the talker.  3. Export writes it as a track.</source>
        <translation>1. Arrastra cada micrófono adonde estaba.  2. Arrastra el foco sobre el hablante.  3. Exportar lo escribe como pista.</translation>
    </message>
    <message>
        <source>Find Sources</source>
        <translation>Buscar fuentes</translation>
    </message>
    <message>
        <source>Two microphones heard three people talk at once. Press Space to hear the one at the spot, and O for what a microphone heard. Then drag the spot onto another talker, or find them all.</source>
        <translation>Dos micrófonos oyeron a tres personas hablar a la vez. Pulsa Espacio para oír a la del foco, y O para lo que oyó un micrófono. Luego arrastra el foco hasta otro hablante, o búscalos a todos.</translation>
    </message>
</context>
<context>
    <name>periphon::ui::Measuring</name>
    <message>
        <source>%1 LUFS integrated, %2 LU range, %3 dBTP true peak</source>
        <translation>%1 LUFS integrados, %2 LU de rango, %3 dBTP de pico real</translation>
    </message>
    <message>
        <source>Gives the loudness that the export would have, without writing it.</source>
        <translation>Da la sonoridad que tendría la exportación, sin escribirla.</translation>
    </message>
    <message>
        <source>Measuring… %1 %</source>
        <translation>Midiendo… %1 %</translation>
    </message>
    <message>
        <source>At most %1 LUFS short-term and %2 LUFS momentary</source>
        <translation>Como máximo %1 LUFS a corto plazo y %2 LUFS momentáneos</translation>
    </message>
    <message>
        <source>%1 LUFS during dialogue, which is %2 % of the time</source>
        <translation>%1 LUFS durante el diálogo, que ocupa el %2 % del tiempo</translation>
    </message>
    <message>
        <source>No dialogue was found</source>
        <translation>No se encontró diálogo</translation>
    </message>
    <message>
        <source>And %1 more.</source>
        <translation>Y %1 más.</translation>
    </message>
    <message>
        <source>Stop</source>
        <translation>Detener</translation>
    </message>
    <message>
        <source>Measure</source>
        <translation>Medir</translation>
    </message>
</context>
<context>
    <name>periphon::ui::MediaActions</name>
    <message>
        <source>Unsaved work cannot be kept for recovery.</source>
        <translation>No se puede conservar el trabajo sin guardar para recuperarlo.</translation>
    </message>
    <message>
        <source>The scene and all its files are in %1</source>
        <translation>La escena y todos sus archivos están en %1</translation>
    </message>
    <message>
        <source>Open the Copy</source>
        <translation>Abrir la copia</translation>
    </message>
    <message>
        <source>Not found: %1. The rest of the scene works meanwhile.</source>
        <translation>No se encontró: %1. Mientras tanto, el resto de la escena funciona.</translation>
    </message>
    <message>
        <source>Locate…</source>
        <translation>Localizar…</translation>
    </message>
    <message>
        <source>Where is “%1”?</source>
        <translation>¿Dónde está «%1»?</translation>
    </message>
    <message>
        <source>Locate files</source>
        <translation>Localizar archivos</translation>
    </message>
    <message>
        <source>Name a Folder for the Scene and Its Files</source>
        <translation>Nombrar una carpeta para la escena y sus archivos</translation>
    </message>
    <message>
        <source>Collect</source>
        <translation>Recopilar</translation>
    </message>
    <message>
        <source>New folder:</source>
        <translation>Carpeta nueva:</translation>
    </message>
    <message>
        <source>%1 collected</source>
        <translation>%1 recopilada</translation>
    </message>
    <message>
        <source>Copying the scene&apos;s files…</source>
        <translation>Copiando los archivos de la escena…</translation>
    </message>
    <message>
        <source>Cancel</source>
        <translation>Cancelar</translation>
    </message>
    <message>
        <source>Periphon ended before your changes to “%1” were saved.</source>
        <translation>Periphon se cerró antes de guardar tus cambios en «%1».</translation>
    </message>
    <message>
        <source>Recover</source>
        <translation>Recuperar</translation>
    </message>
    <message>
        <source>Discard</source>
        <translation>Descartar</translation>
    </message>
    <message>
        <source>The files could not be collected.</source>
        <translation>No se han podido reunir los archivos.</translation>
    </message>
</context>
<context>
    <name>periphon::ui::Meters</name>
    <message>
        <source>Meters</source>
        <translation>Medidores</translation>
    </message>
    <message>
        <source>The mix went over full scale, and a limiter held it there. Click to lower the output by that much.</source>
        <translation>La mezcla superó el fondo de escala y un limitador la contuvo. Haz clic para bajar la salida en esa medida.</translation>
    </message>
    <message>
        <source>Lower the output</source>
        <translation>Bajar la salida</translation>
    </message>
    <message>
        <source>Overload: lower by %1 dB</source>
        <translation>Saturación: bajar %1 dB</translation>
    </message>
    <message>
        <source>Integrated</source>
        <translation>Integrada</translation>
    </message>
    <message>
        <source>%1 LUFS</source>
        <translation>%1 LUFS</translation>
    </message>
    <message>
        <source>Short-term</source>
        <translation>Corto plazo</translation>
    </message>
    <message>
        <source>True peak</source>
        <translation>Pico real</translation>
    </message>
    <message>
        <source>%1 dBTP</source>
        <translation>%1 dBTP</translation>
    </message>
    <message>
        <source>Nothing feeds the LFE. Click to feed it from the upmixed beds.</source>
        <translation>El LFE no recibe señal. Haz clic para alimentarlo desde las camas con upmix.</translation>
    </message>
    <message>
        <source>Loudness after ITU-R BS.1770 of what you hear, since the last seek. Click to start again.</source>
        <translation>Sonoridad de lo que oyes según ITU-R BS.1770, desde el último salto. Haz clic para reiniciarla.</translation>
    </message>
    <message>
        <source>RMS levels in dB below full scale. Click to clear an overload.</source>
        <translation>Niveles RMS en dB bajo el fondo de escala. Haz clic para borrar el aviso de saturación.</translation>
    </message>
    <message>
        <source>Levels</source>
        <translation>Niveles</translation>
    </message>
    <message>
        <source>L ear</source>
        <translation>Oído I</translation>
    </message>
    <message>
        <source>R ear</source>
        <translation>Oído D</translation>
    </message>
    <message>
        <source>off</source>
        <translation>inactivo</translation>
    </message>
    <message>
        <source>Feed the LFE</source>
        <translation>Alimentar el LFE</translation>
    </message>
    <message>
        <source>Nothing feeds the LFE. Only a bed that has one, or that is upmixed, can.</source>
        <translation>El LFE no recibe señal. Solo puede dársela una cama que lo tenga o con upmix.</translation>
    </message>
</context>
<context>
    <name>periphon::ui::NoticeBar</name>
    <message>
        <source>Close</source>
        <translation>Cerrar</translation>
    </message>
</context>
<context>
    <name>periphon::ui::NumberControl</name>
    <message>
        <source>Off</source>
        <translation>−∞</translation>
    </message>
</context>
<context>
    <name>periphon::ui::ObjectList</name>
    <message>
        <source>Objects</source>
        <translation>Objetos</translation>
    </message>
    <message>
        <source>M</source>
        <comment>mute</comment>
        <translation>M</translation>
    </message>
    <message>
        <source>S</source>
        <comment>solo</comment>
        <translation>S</translation>
    </message>
    <message>
        <source>Sources</source>
        <translation>Fuentes</translation>
    </message>
    <message>
        <source>Beams</source>
        <translation>Haces</translation>
    </message>
    <message>
        <source>Spots</source>
        <translation>Focos</translation>
    </message>
    <message>
        <source>Space</source>
        <translation>Espacio</translation>
    </message>
    <message>
        <source>Listener</source>
        <translation>Oyente</translation>
    </message>
    <message>
        <source>Room</source>
        <translation>Sala</translation>
    </message>
    <message>
        <source>Room (off)</source>
        <translation>Sala (apagada)</translation>
    </message>
    <message>
        <source>Output</source>
        <translation>Salida</translation>
    </message>
    <message>
        <source>Loudspeakers</source>
        <translation>Altavoces</translation>
    </message>
    <message>
        <source>Mute while listening; exports have every channel (M)</source>
        <translation>Silenciar en la escucha; se exportan todos los canales (M)</translation>
    </message>
    <message>
        <source>Mute (M)</source>
        <translation>Silenciar (M)</translation>
    </message>
    <message>
        <source>Solo while listening; exports have every channel (S)</source>
        <translation>Solo en la escucha; se exportan todos los canales (S)</translation>
    </message>
    <message>
        <source>Solo (S)</source>
        <translation>Solo (S)</translation>
    </message>
    <message>
        <source>Mute</source>
        <translation>Silenciar</translation>
    </message>
    <message>
        <source>Solo</source>
        <translation>Solo</translation>
    </message>
</context>
<context>
    <name>periphon::ui::PathMenu</name>
    <message>
        <source>&amp;Motion</source>
        <translation>&amp;Movimiento</translation>
    </message>
    <message>
        <source>&amp;Draw a Path</source>
        <translation>&amp;Dibujar una trayectoria</translation>
    </message>
    <message>
        <source>&amp;Circle Around the Listener</source>
        <translation>&amp;Círculo alrededor del oyente</translation>
    </message>
    <message>
        <source>Make circle</source>
        <translation>Crear círculo</translation>
    </message>
    <message>
        <source>&amp;Line Past the Listener</source>
        <translation>&amp;Línea junto al oyente</translation>
    </message>
    <message>
        <source>Make line</source>
        <translation>Crear línea</translation>
    </message>
    <message>
        <source>&amp;Stand Still</source>
        <translation>De&amp;jar inmóvil</translation>
    </message>
    <message>
        <source>Remove path</source>
        <translation>Eliminar trayectoria</translation>
    </message>
    <message>
        <source>Set a &amp;Place Keyframe</source>
        <translation>Crear punto clave de &amp;posición</translation>
    </message>
    <message>
        <source>Set place keyframe</source>
        <translation>Crear punto clave de posición</translation>
    </message>
    <message>
        <source>Set a &amp;Gain Keyframe</source>
        <translation>Crear punto clave de &amp;ganancia</translation>
    </message>
    <message>
        <source>Set gain keyframe</source>
        <translation>Crear punto clave de ganancia</translation>
    </message>
    <message>
        <source>Delete the &amp;Keyframes at the Playhead</source>
        <translation>&amp;Eliminar los puntos clave en el cabezal</translation>
    </message>
    <message>
        <source>Delete keyframe</source>
        <translation>Eliminar punto clave</translation>
    </message>
    <message>
        <source>Delete &amp;All Gain Keyframes</source>
        <translation>Eliminar &amp;todos los puntos clave de ganancia</translation>
    </message>
    <message>
        <source>Delete gain keyframes</source>
        <translation>Eliminar puntos clave de ganancia</translation>
    </message>
    <message>
        <source>P&amp;revious Keyframe</source>
        <translation>Punto clave &amp;anterior</translation>
    </message>
    <message>
        <source>&amp;Next Keyframe</source>
        <translation>Punto clave &amp;siguiente</translation>
    </message>
</context>
<context>
    <name>periphon::ui::Plot</name>
    <message>
        <source>Displays</source>
        <translation>Gráficas</translation>
    </message>
    <message>
        <source>100 Hz</source>
        <translation>100 Hz</translation>
    </message>
    <message>
        <source>1 kHz</source>
        <translation>1 kHz</translation>
    </message>
    <message>
        <source>10 kHz</source>
        <translation>10 kHz</translation>
    </message>
    <message>
        <source>%1 dB</source>
        <translation>%1 dB</translation>
    </message>
    <message>
        <source>right</source>
        <translation>der.</translation>
    </message>
    <message>
        <source>front</source>
        <translation>frente</translation>
    </message>
    <message>
        <source>left</source>
        <translation>izq.</translation>
    </message>
    <message>
        <source>Speech</source>
        <translation>Voz</translation>
    </message>
    <message>
        <source>cut</source>
        <translation>corta</translation>
    </message>
    <message>
        <source>direct</source>
        <translation>directo</translation>
    </message>
    <message>
        <source>kept</source>
        <translation>pasa</translation>
    </message>
    <message>
        <source>diffuse</source>
        <translation>difuso</translation>
    </message>
</context>
<context>
    <name>periphon::ui::RecorderSync</name>
    <message>
        <source>Synchronised and linked: %1</source>
        <translation>Sincronizado y enlazado: %1</translation>
    </message>
    <message>
        <source>And %1 more.</source>
        <translation>Y %1 más.</translation>
    </message>
    <message>
        <source>Comparing the recordings…</source>
        <translation>Comparando las grabaciones…</translation>
    </message>
    <message>
        <source>Synchronise recorders</source>
        <translation>Sincronizar grabadoras</translation>
    </message>
</context>
<context>
    <name>periphon::ui::RingDialog</name>
    <message>
        <source>A ring of loudspeakers</source>
        <translation>Un anillo de altavoces</translation>
    </message>
    <message>
        <source>The others follow to the right.</source>
        <translation>Los demás siguen hacia la derecha.</translation>
    </message>
    <message>
        <source>Loudspeakers</source>
        <translation>Altavoces</translation>
    </message>
    <message>
        <source>Azimuth of the first</source>
        <translation>Azimut del primero</translation>
    </message>
    <message>
        <source>Elevation</source>
        <translation>Elevación</translation>
    </message>
    <message>
        <source>Distance</source>
        <translation>Distancia</translation>
    </message>
    <message>
        <source>In place of the present loudspeakers</source>
        <translation>En lugar de los altavoces actuales</translation>
    </message>
</context>
<context>
    <name>periphon::ui::Ruler</name>
    <message>
        <source>Ruler</source>
        <translation>Regla</translation>
    </message>
    <message>
        <source>Click to seek. Drag to set the loop range, and double-click to clear it.</source>
        <translation>Haz clic para saltar ahí. Arrastra para definir el bucle y haz doble clic para quitarlo.</translation>
    </message>
    <message>
        <source>Set loop range</source>
        <translation>Definir bucle</translation>
    </message>
    <message>
        <source>Clear loop range</source>
        <translation>Quitar bucle</translation>
    </message>
</context>
<context>
    <name>periphon::ui::SceneMenu</name>
    <message>
        <source>&amp;Scene</source>
        <translation>Esce&amp;na</translation>
    </message>
    <message>
        <source>Add Recorded &amp;Microphones…</source>
        <translation>Añadir &amp;micrófonos grabados…</translation>
    </message>
    <message>
        <source>Ctrl+M</source>
        <translation>Ctrl+M</translation>
    </message>
    <message>
        <source>Add an &amp;Array of Mono Files…</source>
        <translation>Añadir un &amp;array de archivos mono…</translation>
    </message>
    <message>
        <source>Add a S&amp;imulated Microphone</source>
        <translation>Añadir un micrófono s&amp;imulado</translation>
    </message>
    <message>
        <source>Ctrl+Shift+M</source>
        <translation>Ctrl+Shift+M</translation>
    </message>
    <message>
        <source>Microphone</source>
        <translation>Micrófono</translation>
    </message>
    <message>
        <source>Add microphone</source>
        <translation>Añadir micrófono</translation>
    </message>
    <message>
        <source>Add a &amp;Spot</source>
        <translation>Añadir un &amp;foco</translation>
    </message>
    <message>
        <source>Ctrl+P</source>
        <translation>Ctrl+P</translation>
    </message>
    <message>
        <source>&amp;Find Sources</source>
        <translation>&amp;Buscar fuentes</translation>
    </message>
    <message>
        <source>Ctrl+F</source>
        <translation>Ctrl+F</translation>
    </message>
    <message>
        <source>Listening to the recordings…</source>
        <translation>Analizando las grabaciones…</translation>
    </message>
    <message>
        <source>Show &amp;Where Sound Comes From</source>
        <translation>Mostrar de &amp;dónde viene el sonido</translation>
    </message>
    <message>
        <source>Ctrl+R</source>
        <translation>Ctrl+R</translation>
    </message>
    <message>
        <source>Add spot</source>
        <translation>Añadir foco</translation>
    </message>
    <message>
        <source>Spot</source>
        <translation>Foco</translation>
    </message>
    <message>
        <source>Find sources</source>
        <translation>Buscar fuentes</translation>
    </message>
    <message>
        <source>No source was found. Check where the microphones stand, and which way they face.</source>
        <translation>No se encontró ninguna fuente. Comprueba dónde están los micrófonos y hacia dónde apuntan.</translation>
    </message>
    <message>
        <source>S&amp;ynchronise Recorders</source>
        <translation>&amp;Sincronizar grabadoras</translation>
    </message>
    <message>
        <source>Cancel</source>
        <translation>Cancelar</translation>
    </message>
    <message>
        <source>Try Again</source>
        <translation>Reintentar</translation>
    </message>
    <message>
        <source>Sources found: %1. Solo a spot to hear it alone.</source>
        <translation>Fuentes encontradas: %1. Pon un foco en solo para oírlo por separado.</translation>
    </message>
</context>
<context>
    <name>periphon::ui::ShortcutDialog</name>
    <message>
        <source>Keys and mouse</source>
        <translation>Teclado y ratón</translation>
    </message>
    <message>
        <source>Canvas</source>
        <translation>Lienzo</translation>
    </message>
    <message>
        <source>Drag, or with Shift</source>
        <translation>Arrastrar, o con Mayúsculas</translation>
    </message>
    <message>
        <source>Move, or raise</source>
        <translation>Mover, o elevar</translation>
    </message>
    <message>
        <source>Ctrl+click</source>
        <translation>Ctrl+clic</translation>
    </message>
    <message>
        <source>Add to the selection</source>
        <translation>Añadir a la selección</translation>
    </message>
    <message>
        <source>Shift+drag on the floor</source>
        <translation>Mayúsculas+arrastrar en el suelo</translation>
    </message>
    <message>
        <source>Select with a rectangle</source>
        <translation>Seleccionar con un rectángulo</translation>
    </message>
    <message>
        <source>Wheel; drag on the floor</source>
        <translation>Rueda; arrastrar en el suelo</translation>
    </message>
    <message>
        <source>Zoom; pan</source>
        <translation>Zoom; mover la vista</translation>
    </message>
    <message>
        <source>Arrows, Page Up and Down</source>
        <translation>Flechas, Re Pág y Av Pág</translation>
    </message>
    <message>
        <source>Nudge and raise; further with Shift</source>
        <translation>Desplazar y elevar; más con Mayúsculas</translation>
    </message>
    <message>
        <source>Esc</source>
        <translation>Esc</translation>
    </message>
    <message>
        <source>Abandon a drag, or select nothing</source>
        <translation>Cancelar un arrastre, o deseleccionar</translation>
    </message>
    <message>
        <source>Timeline</source>
        <translation>Línea de tiempo</translation>
    </message>
    <message>
        <source>Drag a clip, an edge or a top corner</source>
        <translation>Arrastrar clip, borde o esquina superior</translation>
    </message>
    <message>
        <source>Move, trim or fade; Shift does not snap</source>
        <translation>Mover, recortar o fundir; sin ajuste con Mayúsculas</translation>
    </message>
    <message>
        <source>Double-click</source>
        <translation>Doble clic</translation>
    </message>
    <message>
        <source>Add a gain keyframe, or delete a keyframe</source>
        <translation>Crear punto clave de ganancia, o eliminar uno</translation>
    </message>
    <message>
        <source>Drag in the ruler</source>
        <translation>Arrastrar en la regla</translation>
    </message>
    <message>
        <source>Set the loop range</source>
        <translation>Definir el bucle</translation>
    </message>
    <message>
        <source>Wheel, or with Shift</source>
        <translation>Rueda, o con Mayúsculas</translation>
    </message>
    <message>
        <source>Zoom, or scroll</source>
        <translation>Zoom, o mover la vista</translation>
    </message>
    <message>
        <source>Arrows</source>
        <translation>Flechas</translation>
    </message>
    <message>
        <source>Choose a track, and move its clip</source>
        <translation>Elegir una pista y mover su clip</translation>
    </message>
    <message>
        <source>Panels</source>
        <translation>Paneles</translation>
    </message>
    <message>
        <source>Tab, then Enter</source>
        <translation>Tabulador y luego Intro</translation>
    </message>
    <message>
        <source>Go to a button or switch, and work it</source>
        <translation>Ir a un botón o casilla y accionarlo</translation>
    </message>
</context>
<context>
    <name>periphon::ui::SlowAnalyses</name>
    <message>
        <source>Analysed</source>
        <translation>Analizado</translation>
    </message>
    <message>
        <source>Not analysed</source>
        <translation>Sin analizar</translation>
    </message>
    <message>
        <source>Analysing…</source>
        <translation>Analizando…</translation>
    </message>
    <message>
        <source>The Wiener method plays here until the talkers have been separated. An export waits for that.</source>
        <translation>Aquí suena el método de Wiener hasta que se separen los hablantes. La exportación espera a que termine.</translation>
    </message>
    <message>
        <source>Recording fault</source>
        <translation>Fallo de grabación</translation>
    </message>
    <message>
        <source>No talker here</source>
        <translation>Aquí no habla nadie</translation>
    </message>
    <message>
        <source>Nobody was found at the spot in this time. If somebody speaks there, move the spot onto them, or check where the microphones stand.</source>
        <translation>No se encontró a nadie en el foco durante este tiempo. Si alguien habla allí, mueve el foco hasta esa persona o revisa dónde están los micrófonos.</translation>
    </message>
</context>
<context>
    <name>periphon::ui::SpeakerMenu</name>
    <message>
        <source>&amp;Loudspeakers</source>
        <translation>Altav&amp;oces</translation>
    </message>
    <message>
        <source>&amp;Standard Layouts</source>
        <translation>&amp;Disposiciones estándar</translation>
    </message>
    <message>
        <source>Change layout</source>
        <translation>Cambiar disposición</translation>
    </message>
    <message>
        <source>&amp;Import a Layout…</source>
        <translation>&amp;Importar una disposición…</translation>
    </message>
    <message>
        <source>&amp;Export for the IEM Plug-ins…</source>
        <translation>&amp;Exportar para los plugins IEM…</translation>
    </message>
    <message>
        <source>Add a &amp;Loudspeaker</source>
        <translation>Añadir un &amp;altavoz</translation>
    </message>
    <message>
        <source>Add an L&amp;FE</source>
        <translation>Añadir un &amp;LFE</translation>
    </message>
    <message>
        <source>Make a &amp;Ring…</source>
        <translation>Crear un anill&amp;o…</translation>
    </message>
    <message>
        <source>&amp;Number Clockwise</source>
        <translation>&amp;Numerar en sentido horario</translation>
    </message>
    <message>
        <source>Renumber loudspeakers</source>
        <translation>Renumerar altavoces</translation>
    </message>
    <message>
        <source>&amp;Compensate Level and Delay for Distance</source>
        <translation>&amp;Compensar la distancia en nivel y retardo</translation>
    </message>
    <message>
        <source>Compensate distance</source>
        <translation>Compensar distancia</translation>
    </message>
    <message>
        <source>&amp;Test Noise</source>
        <translation>&amp;Ruido de prueba</translation>
    </message>
    <message>
        <source>Add loudspeaker</source>
        <translation>Añadir altavoz</translation>
    </message>
    <message>
        <source>Make ring</source>
        <translation>Crear anillo</translation>
    </message>
    <message>
        <source>Export Layout</source>
        <translation>Exportar disposición</translation>
    </message>
    <message>
        <source>IEM layouts</source>
        <translation>Disposiciones IEM</translation>
    </message>
</context>
<context>
    <name>periphon::ui::StartPage</name>
    <message>
        <source>Upmix to surround</source>
        <translation>Hacer upmix a surround</translation>
    </message>
    <message>
        <source>Stereo to 5.1 or 7.1.4, with the dialogue in front. It folds back to the stereo.</source>
        <translation>De estéreo a 5.1 o 7.1.4, con el diálogo delante. Su downmix devuelve el estéreo.</translation>
    </message>
    <message>
        <source>Choose a Stereo Programme</source>
        <translation>Elegir un programa estéreo</translation>
    </message>
    <message>
        <source>Press Space to play, and O to compare with the original. Choose a layout above, and a preset on the right.</source>
        <translation>Pulsa Espacio para reproducir y O para comparar con el original. Elige una disposición arriba y un preset a la derecha.</translation>
    </message>
    <message>
        <source>Change the room in a recording</source>
        <translation>Cambiar la sala de una grabación</translation>
    </message>
    <message>
        <source>Choose a Recording</source>
        <translation>Elegir una grabación</translation>
    </message>
    <message>
        <source>Pick out one talker</source>
        <translation>Aislar a un hablante</translation>
    </message>
    <message>
        <source>Two distant microphones or arrays, as if a spot microphone had stood there.</source>
        <translation>Dos micrófonos o arrays lejanos, como si hubiera tenido un micrófono al lado.</translation>
    </message>
    <message>
        <source>Mix Ambisonics</source>
        <translation>Mezclar Ambisonics</translation>
    </message>
    <message>
        <source>B-format and mono sounds as one sharp mix, for loudspeakers, headphones or AmbiX.</source>
        <translation>Formato B y sonidos mono en una mezcla nítida, para altavoces, auriculares o AmbiX.</translation>
    </message>
    <message>
        <source>Choose B-Format Recordings and Mono Sounds</source>
        <translation>Elegir grabaciones en formato B y sonidos mono</translation>
    </message>
    <message>
        <source>Press Space to play. Drag the sounds, or drag along a field&apos;s ring to edit one direction. Drop more files on the canvas.</source>
        <translation>Pulsa Espacio para reproducir. Arrastra los sonidos, o arrastra por el anillo de un campo para editar una dirección. Suelta más archivos en el lienzo.</translation>
    </message>
    <message>
        <source>Deliver 5.1 as stereo</source>
        <translation>Entregar 5.1 como estéreo</translation>
    </message>
    <message>
        <source>One stereo file that still decodes to 5.1 and to headphones.</source>
        <translation>Un archivo estéreo que aún se decodifica a 5.1 y a auriculares.</translation>
    </message>
    <message>
        <source>Choose a 5.1 Mix</source>
        <translation>Elegir una mezcla 5.1</translation>
    </message>
    <message>
        <source>Export it as a stereo file that plays anywhere. Open that file to hear it decoded.</source>
        <translation>Expórtala como un archivo estéreo que suena en cualquier equipo. Abre ese archivo para oírlo decodificado.</translation>
    </message>
    <message>
        <source>Spot</source>
        <translation>Foco</translation>
    </message>
    <message>
        <source>Start Page</source>
        <translation>Página de inicio</translation>
    </message>
    <message>
        <source>What do you want to do?</source>
        <translation>¿Qué quieres hacer?</translation>
    </message>
    <message>
        <source>Demos</source>
        <translation>Demos</translation>
    </message>
    <message>
        <source>A film, a flute and a garden</source>
        <translation>Una película, una flauta y un jardín</translation>
    </message>
    <message>
        <source>An upmixed bed, a moving source and a sound field in one room.</source>
        <translation>Una cama con upmix, una fuente móvil y un campo sonoro en una sala.</translation>
    </message>
    <message>
        <source>Three talkers and a spot</source>
        <translation>Tres hablantes y un foco</translation>
    </message>
    <message>
        <source>Two simulated microphones pick out one of three talkers.</source>
        <translation>Dos micrófonos simulados aíslan a uno de tres hablantes.</translation>
    </message>
    <message>
        <source>Your files</source>
        <translation>Tus archivos</translation>
    </message>
    <message>
        <source>Open…</source>
        <translation>Abrir…</translation>
    </message>
    <message>
        <source>Back to the scene</source>
        <translation>Volver a la escena</translation>
    </message>
    <message>
        <source>Choose the Microphones&apos; Recordings</source>
        <translation>Elegir las grabaciones de los micrófonos</translation>
    </message>
    <message>
        <source>1. Drag each microphone to where it stood, and turn it the way it faced.  2. Find Sources puts a spot on each talker.  3. Export writes a track for each.</source>
        <translation>1. Arrastra cada micrófono adonde estaba y gíralo hacia donde miraba.  2. Buscar fuentes pone un foco en cada hablante.  3. Exportar escribe una pista de cada uno.</translation>
    </message>
    <message>
        <source>Make dialogue clearer</source>
        <translation>Aclarar el diálogo</translation>
    </message>
    <message>
        <source>The same film with louder dialogue, or dialogue and background as two stems.</source>
        <translation>La misma película con el diálogo más alto, o diálogo y fondo en dos stems.</translation>
    </message>
    <message>
        <source>Choose a Film or Its Sound</source>
        <translation>Elige una película o su sonido</translation>
    </message>
    <message>
        <source>Takes the room out of a voice. Direct sound and ambience on two faders, or as two stems.</source>
        <translation>Quita la sala de una voz. Sonido directo y ambiente en dos faders, o como dos stems.</translation>
    </message>
    <message>
        <source>Press Space to play, and raise Less room on the right to dry a voice. The Direct and Ambience faders act on music too.</source>
        <translation>Pulsa Espacio para reproducir y sube Menos sala, a la derecha, para secar una voz. Los faders Directo y Ambiente actúan también sobre la música.</translation>
    </message>
    <message>
        <source>The dialogue is 6 dB louder. Press Space to play and O to compare. Set its Level, then Export.</source>
        <translation>El diálogo está 6 dB más alto. Pulsa Espacio para reproducir y O para comparar. Ajusta su Nivel y exporta.</translation>
    </message>
</context>
<context>
    <name>periphon::ui::TimePanel</name>
    <message>
        <source>Clips</source>
        <translation>Clips</translation>
    </message>
    <message>
        <source>Time shown</source>
        <translation>Intervalo visible</translation>
    </message>
</context>
<context>
    <name>periphon::ui::TrackDialog</name>
    <message>
        <source>Which track of sound?</source>
        <translation>¿Qué pista de sonido?</translation>
    </message>
    <message>
        <source>“%1” has several tracks of sound. You can choose another later in the inspector.</source>
        <translation>«%1» tiene varias pistas de sonido. Puedes elegir otra luego en el inspector.</translation>
    </message>
    <message>
        <source>Track</source>
        <translation>Pista</translation>
    </message>
    <message>
        <source>Language</source>
        <translation>Idioma</translation>
    </message>
    <message>
        <source>Title</source>
        <translation>Título</translation>
    </message>
    <message>
        <source>Codec</source>
        <translation>Códec</translation>
    </message>
    <message>
        <source>Layout</source>
        <translation>Disposición</translation>
    </message>
    <message>
        <source>Tracks %1 to %2 together</source>
        <translation>Pistas %1 a %2 juntas</translation>
    </message>
</context>
<context>
    <name>periphon::ui::Tracker</name>
    <message>
        <source>Cannot listen on port %1: %2</source>
        <translation>No se puede recibir en el puerto %1: %2</translation>
    </message>
    <message>
        <source>Move by OSC</source>
        <translation>Mover por OSC</translation>
    </message>
</context>
<context>
    <name>periphon::ui::TrackerPanel</name>
    <message>
        <source>Listen for OSC on port</source>
        <translation>Recibir OSC en puerto</translation>
    </message>
    <message>
        <source>From other computers too</source>
        <translation>También de otros equipos</translation>
    </message>
    <message>
        <source>This way is the front</source>
        <translation>Fijar el frente aquí</translation>
    </message>
    <message>
        <source>Understands SPARTA, the IEM SceneRotator and ADM-OSC, whose objects move the point sources.</source>
        <translation>Compatible con SPARTA, el SceneRotator de IEM y ADM-OSC, cuyos objetos mueven las fuentes puntuales.</translation>
    </message>
    <message>
        <source>Port</source>
        <translation>Puerto</translation>
    </message>
    <message>
        <source>SPARTA&apos;s trackers send to 9000, and ADM-OSC to 4001.</source>
        <translation>Los sensores de SPARTA envían al 9000, y ADM-OSC, al 4001.</translation>
    </message>
    <message>
        <source>Anyone on the network could then turn the head and move sources.</source>
        <translation>Cualquiera en la red podría entonces girar la cabeza y mover fuentes.</translation>
    </message>
    <message>
        <source>Invert</source>
        <translation>Invertir</translation>
    </message>
    <message>
        <source>Yaw</source>
        <translation>Giro</translation>
    </message>
    <message>
        <source>Pitch</source>
        <translation>Cabeceo</translation>
    </message>
    <message>
        <source>Roll</source>
        <translation>Alabeo</translation>
    </message>
    <message>
        <source>Off</source>
        <translation>Apagado</translation>
    </message>
    <message>
        <source>Receiving</source>
        <translation>Recibiendo</translation>
    </message>
    <message>
        <source>No messages</source>
        <translation>Sin mensajes</translation>
    </message>
</context>
<context>
    <name>periphon::ui::Tracks</name>
    <message>
        <source>Not found: %1</source>
        <translation>No se encontró: %1</translation>
    </message>
    <message>
        <source>%1 to %2
Drag to move the clip; double-click for a gain keyframe</source>
        <translation>De %1 a %2
Arrastra para mover el clip; doble clic para crear un punto clave de ganancia</translation>
    </message>
    <message>
        <source>Move clip</source>
        <translation>Mover clip</translation>
    </message>
    <message>
        <source>Drag to trim the clip</source>
        <translation>Arrastra para recortar el clip</translation>
    </message>
    <message>
        <source>Trim clip</source>
        <translation>Recortar clip</translation>
    </message>
    <message>
        <source>Fade in: %1 s</source>
        <translation>Fundido inicial: %1 s</translation>
    </message>
    <message>
        <source>Fade clip</source>
        <translation>Fundir clip</translation>
    </message>
    <message>
        <source>Fade out: %1 s</source>
        <translation>Fundido final: %1 s</translation>
    </message>
    <message>
        <source>Keyframe at %1
Drag to move it; double-click to delete it</source>
        <translation>Punto clave en %1
Arrastra para moverlo; doble clic para eliminarlo</translation>
    </message>
    <message>
        <source>Move keyframe</source>
        <translation>Mover punto clave</translation>
    </message>
    <message>
        <source>%1 dB at %2
Drag to move it; double-click to delete it</source>
        <translation>%1 dB en %2
Arrastra para moverlo; doble clic para eliminarlo</translation>
    </message>
    <message>
        <source>Timeline</source>
        <translation>Línea de tiempo</translation>
    </message>
    <message>
        <source>Up and Down choose a track; Left and Right move its clip.</source>
        <translation>Arriba y Abajo eligen una pista; Izquierda y Derecha mueven su clip.</translation>
    </message>
    <message>
        <source>Delete keyframe</source>
        <translation>Eliminar punto clave</translation>
    </message>
    <message>
        <source>Set gain keyframe</source>
        <translation>Crear punto clave de ganancia</translation>
    </message>
    <message>
        <source>Delete Keyframe</source>
        <translation>Eliminar punto clave</translation>
    </message>
    <message>
        <source>%1 to %2
Drag to move the clip</source>
        <translation>De %1 a %2
Arrastra para mover el clip</translation>
    </message>
    <message>
        <source>%1 dB</source>
        <translation>%1 dB</translation>
    </message>
    <message>
        <source>Linked microphones move together; right-click to unlink</source>
        <translation>Los micrófonos enlazados se mueven juntos; clic derecho para desenlazar</translation>
    </message>
    <message>
        <source>Unlink</source>
        <translation>Desenlazar</translation>
    </message>
    <message>
        <source>Unlink microphone</source>
        <translation>Desenlazar micrófono</translation>
    </message>
</context>
<context>
    <name>periphon::ui::TransportBar</name>
    <message>
        <source>Transport</source>
        <translation>Transporte</translation>
    </message>
    <message>
        <source>Play</source>
        <translation>Reproducir</translation>
    </message>
    <message>
        <source>Loop</source>
        <translation>Bucle</translation>
    </message>
    <message>
        <source>Record Paths</source>
        <translation>Grabar trayectorias</translation>
    </message>
    <message>
        <source>Go to Start</source>
        <translation>Ir al inicio</translation>
    </message>
    <message>
        <source>Record paths: drag a source while the scene plays (R)</source>
        <translation>Grabar trayectorias: arrastra una fuente mientras suena la escena (R)</translation>
    </message>
    <message>
        <source>Start Page</source>
        <translation>Página de inicio</translation>
    </message>
    <message>
        <source>Back 5 Seconds</source>
        <translation>Retroceder 5 segundos</translation>
    </message>
    <message>
        <source>Forward 5 Seconds</source>
        <translation>Avanzar 5 segundos</translation>
    </message>
    <message>
        <source>Position</source>
        <translation>Posición</translation>
    </message>
    <message>
        <source>%1 (%2)</source>
        <translation>%1 (%2)</translation>
    </message>
    <message>
        <source>Set loop range</source>
        <translation>Definir bucle</translation>
    </message>
    <message>
        <source>Start the Loop Range Here</source>
        <translation>Empezar el bucle aquí</translation>
    </message>
    <message>
        <source>End the Loop Range Here</source>
        <translation>Terminar el bucle aquí</translation>
    </message>
    <message>
        <source>Clear the Loop Range</source>
        <translation>Quitar el bucle</translation>
    </message>
    <message>
        <source>Clear loop range</source>
        <translation>Quitar bucle</translation>
    </message>
    <message>
        <source>From a file…</source>
        <translation>De un archivo…</translation>
    </message>
    <message>
        <source>Custom</source>
        <translation>A medida</translation>
    </message>
    <message>
        <source>Layout</source>
        <translation>Disposición</translation>
    </message>
    <message>
        <source>Change layout</source>
        <translation>Cambiar disposición</translation>
    </message>
    <message>
        <source>Loudspeakers</source>
        <translation>Altavoces</translation>
    </message>
    <message>
        <source>Headphones</source>
        <translation>Auriculares</translation>
    </message>
    <message>
        <source>Listen on</source>
        <translation>Escucha</translation>
    </message>
    <message>
        <source>No device</source>
        <translation>Ninguna</translation>
    </message>
    <message>
        <source>Device</source>
        <translation>Tarjeta</translation>
    </message>
    <message>
        <source>Original</source>
        <translation>Original</translation>
    </message>
    <message>
        <source>Mix</source>
        <translation>Mezcla</translation>
    </message>
    <message>
        <source>Hear the recordings as they are, in step with the mix (O)</source>
        <translation>Oír las grabaciones tal cual, en sincronía con la mezcla (O)</translation>
    </message>
    <message>
        <source>Hear the scene (O)</source>
        <translation>Oír la escena (O)</translation>
    </message>
    <message>
        <source>Switch Original and Mix</source>
        <translation>Alternar original y mezcla</translation>
    </message>
    <message>
        <source>Pause</source>
        <translation>Pausar</translation>
    </message>
</context>
<context>
    <name>periphon::ui::TurnActions</name>
    <message>
        <source>Estimate the &amp;Turn</source>
        <translation>Estimar el &amp;giro</translation>
    </message>
    <message>
        <source>&amp;Estimate the Turn from This Spot</source>
        <translation>&amp;Estimar el giro desde este foco</translation>
    </message>
    <message>
        <source>Listening to the recordings…</source>
        <translation>Escuchando las grabaciones…</translation>
    </message>
    <message>
        <source>Estimate the turn</source>
        <translation>Estimar el giro</translation>
    </message>
    <message>
        <source>“%1” to %2° ± %3°</source>
        <translation>«%1» a %2° ± %3°</translation>
    </message>
    <message>
        <source>“%1”</source>
        <translation>«%1»</translation>
    </message>
    <message>
        <source>Turned %1. Such a margin holds about nine times in ten.</source>
        <translation>Se ha girado %1. Ese margen se cumple unas nueve de cada diez veces.</translation>
    </message>
    <message>
        <source>The turn of %1 cannot be told, and is unchanged.</source>
        <translation>No se puede determinar el giro de %1, que queda como estaba.</translation>
    </message>
</context>
<context>
    <name>periphon::ui::ViewMenu</name>
    <message>
        <source>Beams at %1 Hz</source>
        <translation>Haces a %1 Hz</translation>
    </message>
    <message>
        <source>The frequency at which beams are drawn</source>
        <translation>La frecuencia a la que se dibujan los haces</translation>
    </message>
    <message>
        <source>&amp;View</source>
        <translation>&amp;Ver</translation>
    </message>
    <message>
        <source>Zoom In on the Playhead</source>
        <translation>Acercar el tiempo en el cabezal</translation>
    </message>
    <message>
        <source>Zoom Out in Time</source>
        <translation>Alejar el tiempo</translation>
    </message>
    <message>
        <source>Show the Whole Time</source>
        <translation>Mostrar toda la duración</translation>
    </message>
    <message>
        <source>Reset the Panels</source>
        <translation>Restablecer los paneles</translation>
    </message>
    <message>
        <source>Top</source>
        <translation>Planta</translation>
    </message>
    <message>
        <source>Side</source>
        <translation>Perfil</translation>
    </message>
    <message>
        <source>See the scene from above (1)</source>
        <translation>Ver la escena desde arriba (1)</translation>
    </message>
    <message>
        <source>See the scene from the right, to set heights (2)</source>
        <translation>Ver la escena desde la derecha, para ajustar alturas (2)</translation>
    </message>
    <message>
        <source>Zoom In</source>
        <translation>Acercar</translation>
    </message>
    <message>
        <source>Zoom Out</source>
        <translation>Alejar</translation>
    </message>
    <message>
        <source>Fit the Scene</source>
        <translation>Encuadrar la escena</translation>
    </message>
    <message>
        <source>Snap to the Grid</source>
        <translation>Ajustar a la cuadrícula</translation>
    </message>
    <message>
        <source>Snap to Angles of 15°</source>
        <translation>Ajustar a ángulos de 15°</translation>
    </message>
    <message>
        <source>&amp;Language</source>
        <translation>&amp;Idioma</translation>
    </message>
    <message>
        <source>As the System</source>
        <translation>El del sistema</translation>
    </message>
</context>
</TS>
