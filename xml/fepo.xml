<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: GPL-2.0 -->
<!-- The IDs, names and types are those of RFC 7391. -->
<LFBLibrary xmlns="urn:ietf:params:xml:ns:forces:lfbmodel:1.1"
            provides="FEPO">
  <dataTypeDefs>
    <dataTypeDef>
      <name>CEHBPolicyValues</name>
      <synopsis>Whether the CE sends heartbeats</synopsis>
      <atomic>
        <baseType>uchar</baseType>
        <specialValues>
          <specialValue value="0">
            <name>CEHBPolicy0</name>
            <synopsis>It does, and the FE expects them</synopsis>
          </specialValue>
          <specialValue value="1">
            <name>CEHBPolicy1</name>
            <synopsis>It does not</synopsis>
          </specialValue>
        </specialValues>
      </atomic>
    </dataTypeDef>
    <dataTypeDef>
      <name>FEHBPolicyValues</name>
      <synopsis>Whether the FE sends heartbeats</synopsis>
      <atomic>
        <baseType>uchar</baseType>
        <specialValues>
          <specialValue value="0">
            <name>FEHBPolicy0</name>
            <synopsis>Only in answer to one</synopsis>
          </specialValue>
          <specialValue value="1">
            <name>FEHBPolicy1</name>
            <synopsis>Whenever it has been idle for FEHI</synopsis>
          </specialValue>
        </specialValues>
      </atomic>
    </dataTypeDef>
    <dataTypeDef>
      <name>FERestartPolicyValues</name>
      <synopsis>How ForCES state begins after a restart</synopsis>
      <atomic>
        <baseType>uchar</baseType>
        <specialValues>
          <specialValue value="0">
            <name>FERestartPolicy0</name>
            <synopsis>Afresh</synopsis>
          </specialValue>
        </specialValues>
      </atomic>
    </dataTypeDef>
    <dataTypeDef>
      <name>CEFailoverPolicyValues</name>
      <synopsis>What follows the loss of the CE</synopsis>
      <atomic>
        <baseType>uchar</baseType>
        <specialValues>
          <specialValue value="0">
            <name>CEFailoverPolicy0</name>
            <synopsis>The FE starts to associate anew</synopsis>
          </specialValue>
          <specialValue value="1">
            <name>CEFailoverPolicy1</name>
            <synopsis>The FE keeps its ForCES state for CEFTI</synopsis>
          </specialValue>
        </specialValues>
      </atomic>
    </dataTypeDef>
    <dataTypeDef>
      <name>FEHACapab</name>
      <synopsis>A high-availability feature</synopsis>
      <atomic>
        <baseType>uchar</baseType>
        <specialValues>
          <specialValue value="0">
            <name>GracefullRestart</name>
            <synopsis>State outlives an association</synopsis>
          </specialValue>
          <specialValue value="1">
            <name>HA</name>
            <synopsis>Standby CEs</synopsis>
          </specialValue>
        </specialValues>
      </atomic>
    </dataTypeDef>
    <dataTypeDef>
      <name>CEStatusType</name>
      <synopsis>Where the FE stands with a CE</synopsis>
      <atomic>
        <baseType>uchar</baseType>
        <specialValues>
          <specialValue value="0">
            <name>Disconnected</name>
            <synopsis>Not tried, or not needed now</synopsis>
          </specialValue>
          <specialValue value="1">
            <name>Connected</name>
            <synopsis>The setup awaits its answer</synopsis>
          </specialValue>
          <specialValue value="2">
            <name>Associated</name>
            <synopsis>It is a backup</synopsis>
          </specialValue>
          <specialValue value="3">
            <name>IsMaster</name>
            <synopsis>It is in control</synopsis>
          </specialValue>
          <specialValue value="4">
            <name>LostConnection</name>
            <synopsis>An association has ended</synopsis>
          </specialValue>
          <specialValue value="5">
            <name>Unreachable</name>
            <synopsis>The last attempt failed</synopsis>
          </specialValue>
        </specialValues>
      </atomic>
    </dataTypeDef>
    <dataTypeDef>
      <name>StatisticsType</name>
      <synopsis>The messages exchanged with a CE</synopsis>
      <struct>
        <component componentID="1">
          <name>RecvPackets</name>
          <synopsis>From it</synopsis>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="2">
          <name>RecvErrPackets</name>
          <synopsis>Those that were malformed, or a backup's Config</synopsis>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="3">
          <name>RecvBytes</name>
          <synopsis>The size of RecvPackets</synopsis>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="4">
          <name>RecvErrBytes</name>
          <synopsis>The size of RecvErrPackets</synopsis>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="5">
          <name>TxmitPackets</name>
          <synopsis>For it</synopsis>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="6">
          <name>TxmitErrPackets</name>
          <synopsis>Those that could not be queued</synopsis>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="7">
          <name>TxmitBytes</name>
          <synopsis>The size of TxmitPackets</synopsis>
          <typeRef>uint64</typeRef>
        </component>
        <component componentID="8">
          <name>TxmitErrBytes</name>
          <synopsis>The size of TxmitErrPackets</synopsis>
          <typeRef>uint64</typeRef>
        </component>
      </struct>
    </dataTypeDef>
    <dataTypeDef>
      <name>AllCEType</name>
      <synopsis>A CE that the FE knows</synopsis>
      <struct>
        <component componentID="1">
          <name>CEID</name>
          <synopsis>Its ID</synopsis>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="2">
          <name>Statistics</name>
          <synopsis>Since the FE learnt of it</synopsis>
          <typeRef>StatisticsType</typeRef>
        </component>
        <component componentID="3">
          <name>CEStatus</name>
          <synopsis>At present</synopsis>
          <typeRef>CEStatusType</typeRef>
        </component>
      </struct>
    </dataTypeDef>
    <dataTypeDef>
      <name>HAModeValues</name>
      <synopsis>What the FE does with its other CEs</synopsis>
      <atomic>
        <baseType>uchar</baseType>
        <specialValues>
          <specialValue value="0">
            <name>NoHA</name>
            <synopsis>It waits for a lost master to return</synopsis>
          </specialValue>
          <specialValue value="1">
            <name>ColdStandby</name>
            <synopsis>It turns to them when the master is lost</synopsis>
          </specialValue>
          <specialValue value="2">
            <name>HotStandby</name>
            <synopsis>It stays associated with all</synopsis>
          </specialValue>
        </specialValues>
      </atomic>
    </dataTypeDef>
    <dataTypeDef>
      <name>ExtendedResultType</name>
      <synopsis>A form of results</synopsis>
      <atomic>
        <baseType>uchar</baseType>
        <rangeRestriction>
          <allowedRange min="1" max="2"/>
        </rangeRestriction>
        <specialValues>
          <specialValue value="1">
            <name>EResultNotSupported</name>
            <synopsis>RESULT, a code</synopsis>
          </specialValue>
          <specialValue value="2">
            <name>EResultSupported</name>
            <synopsis>EXTENDEDRESULT, a code and a cause</synopsis>
          </specialValue>
        </specialValues>
      </atomic>
    </dataTypeDef>
  </dataTypeDefs>
  <LFBClassDefs>
    <LFBClassDef LFBClassID="2">
      <name>FEPO</name>
      <synopsis>The settings of the ForCES protocol</synopsis>
      <version>1.2</version>
      <components>
        <component componentID="1" access="read-only">
          <name>CurrentRunningVersion</name>
          <synopsis>The protocol version in use</synopsis>
          <typeRef>uchar</typeRef>
        </component>
        <component componentID="2" access="read-only">
          <name>FEID</name>
          <synopsis>The ID in use</synopsis>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="3" access="read-write">
          <name>MulticastFEIDs</name>
          <synopsis>Further IDs that this FE answers to</synopsis>
          <array>
            <typeRef>uint32</typeRef>
          </array>
        </component>
        <component componentID="4" access="read-write">
          <name>CEHBPolicy</name>
          <synopsis>Whether the CE sends heartbeats</synopsis>
          <typeRef>CEHBPolicyValues</typeRef>
        </component>
        <component componentID="5" access="read-write">
          <name>CEHDI</name>
          <synopsis>
            Milliseconds of silence after which the CE counts as dead
          </synopsis>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="6" access="read-write">
          <name>FEHBPolicy</name>
          <synopsis>Whether the FE sends heartbeats</synopsis>
          <typeRef>FEHBPolicyValues</typeRef>
        </component>
        <component componentID="7" access="read-write">
          <name>FEHI</name>
          <synopsis>Milliseconds between those</synopsis>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="8" access="read-write">
          <name>CEID</name>
          <synopsis>The CE in control</synopsis>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="9" access="read-write">
          <name>BackupCEs</name>
          <synopsis>The CEs to be tried next, in order</synopsis>
          <array>
            <typeRef>uint32</typeRef>
          </array>
        </component>
        <component componentID="10" access="read-write">
          <name>CEFailoverPolicy</name>
          <synopsis>What follows the loss of the CE</synopsis>
          <typeRef>CEFailoverPolicyValues</typeRef>
        </component>
        <component componentID="11" access="read-write">
          <name>CEFTI</name>
          <synopsis>Milliseconds that policy 1 waits for a CE</synopsis>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="12" access="read-write">
          <name>FERestartPolicy</name>
          <synopsis>How ForCES state begins after a restart</synopsis>
          <typeRef>FERestartPolicyValues</typeRef>
        </component>
        <component componentID="13" access="read-write">
          <name>LastCEID</name>
          <synopsis>The master before this one, or 0</synopsis>
          <typeRef>uint32</typeRef>
        </component>
        <component componentID="14" access="read-write">
          <name>HAMode</name>
          <synopsis>What the FE does with its other CEs</synopsis>
          <typeRef>HAModeValues</typeRef>
        </component>
        <component componentID="15" access="read-only">
          <name>AllCEs</name>
          <synopsis>Every CE, by its row in the SM LFB's CEs</synopsis>
          <array>
            <typeRef>AllCEType</typeRef>
          </array>
        </component>
        <component componentID="16" access="read-write">
          <name>EResultAdmin</name>
          <synopsis>The form of results in use</synopsis>
          <typeRef>ExtendedResultType</typeRef>
          <defaultValue>1</defaultValue>
        </component>
      </components>
      <capabilities>
        <capability componentID="30">
          <name>SupportableVersions</name>
          <synopsis>The protocol versions implemented</synopsis>
          <array>
            <typeRef>uchar</typeRef>
          </array>
        </capability>
        <capability componentID="31">
          <name>HACapabilities</name>
          <synopsis>The high-availability features implemented</synopsis>
          <array>
            <typeRef>FEHACapab</typeRef>
          </array>
        </capability>
        <capability componentID="32">
          <name>EResultCapab</name>
          <synopsis>The forms of results implemented</synopsis>
          <array>
            <typeRef>ExtendedResultType</typeRef>
          </array>
        </capability>
      </capabilities>
      <events baseID="61">
        <event eventID="1">
          <name>PrimaryCEDown</name>
          <synopsis>The master was lost, or has handed over</synopsis>
          <eventTarget>
            <eventField>LastCEID</eventField>
          </eventTarget>
          <eventChanged/>
          <eventReports>
            <eventReport>
              <eventField>LastCEID</eventField>
            </eventReport>
          </eventReports>
        </event>
        <event eventID="2">
          <name>PrimaryCEChanged</name>
          <synopsis>Another CE has taken over</synopsis>
          <eventTarget>
            <eventField>CEID</eventField>
          </eventTarget>
          <eventChanged/>
          <eventReports>
            <eventReport>
              <eventField>CEID</eventField>
            </eventReport>
          </eventReports>
        </event>
      </events>
    </LFBClassDef>
  </LFBClassDefs>
</LFBLibrary>
