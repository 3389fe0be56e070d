package io.tillwire.jpos.card;

import io.tillwire.jpos.core.Errors;
import io.tillwire.jpos.core.ServiceContext;
import io.tillwire.kyp.KypDevice;
import jpos.JposException;
import jpos.MSRConst;
import org.jspecify.annotations.Nullable;

/** The parts of MSR that need a real stripe or an encrypting head, and that this terminal lacks. */
abstract class MsrAbsences extends CardService {
  private static final String NO_AUTHENTICATION = "The terminal has no device authentication";
  private static final String NO_WRITING = "The track is emulated, and cannot be written";

  MsrAbsences(ServiceContext context, KypDevice terminal) {
    super(context, terminal);
  }

  public boolean getCapJISOne() {
    return false;
  }

  public boolean getCapJISTwo() {
    return false;
  }

  public String getExpirationDate() {
    return "";
  }

  public String getFirstName() {
    return "";
  }

  public String getMiddleInitial() {
    return "";
  }

  public String getServiceCode() {
    return "";
  }

  public String getSuffix() {
    return "";
  }

  public String getSurname() {
    return "";
  }

  public String getTitle() {
    return "";
  }

  public byte[] getTrack1DiscretionaryData() {
    return new byte[0];
  }

  public byte[] getTrack2DiscretionaryData() {
    return new byte[0];
  }

  public byte[] getTrack4Data() {
    return new byte[0];
  }

  public int getCapWritableTracks() {
    return MSRConst.MSR_TR_NONE;
  }

  public int getEncodingMaxLength() {
    return 0;
  }

  public int getTracksToWrite() {
    return MSRConst.MSR_TR_NONE;
  }

  public void setTracksToWrite(int tracks) throws JposException {
    Errors.require(tracks == MSRConst.MSR_TR_NONE, NO_WRITING);
  }

  public void writeTracks(byte @Nullable [][] data, int timeoutMillis) throws JposException {
    refuse(NO_WRITING);
  }

  public String getWriteCardType() {
    return "";
  }

  public void setWriteCardType(@Nullable String type) throws JposException {
    Errors.require("".equals(type), NO_WRITING);
  }

  public String getCardType() {
    return "";
  }

  public String getCardTypeList() {
    return "";
  }

  public String getCapCardAuthentication() {
    return "";
  }

  public int getCapDataEncryption() {
    return MSRConst.MSR_DE_NONE;
  }

  public int getCapDeviceAuthentication() {
    return MSRConst.MSR_DA_NOT_SUPPORTED;
  }

  public boolean getCapTrackDataMasking() {
    return false;
  }

  public byte[] getAdditionalSecurityInformation() {
    return new byte[0];
  }

  public byte[] getCardAuthenticationData() {
    return new byte[0];
  }

  public int getCardAuthenticationDataLength() {
    return 0;
  }

  public int getDataEncryptionAlgorithm() {
    return MSRConst.MSR_DE_NONE;
  }

  public void setDataEncryptionAlgorithm(int algorithm) throws JposException {
    requireClaimed();
    Errors.require(algorithm == MSRConst.MSR_DE_NONE, "The terminal does not encrypt");
  }

  public boolean getDeviceAuthenticated() {
    return false;
  }

  public int getDeviceAuthenticationProtocol() {
    return MSRConst.MSR_AP_NONE;
  }

  public byte[] getTrack1EncryptedData() {
    return new byte[0];
  }

  public int getTrack1EncryptedDataLength() {
    return 0;
  }

  public byte[] getTrack2EncryptedData() {
    return new byte[0];
  }

  public int getTrack2EncryptedDataLength() {
    return 0;
  }

  public byte[] getTrack3EncryptedData() {
    return new byte[0];
  }

  public int getTrack3EncryptedDataLength() {
    return 0;
  }

  public byte[] getTrack4EncryptedData() {
    return new byte[0];
  }

  public int getTrack4EncryptedDataLength() {
    return 0;
  }

  public void authenticateDevice(byte @Nullable [] response) throws JposException {
    refuse(NO_AUTHENTICATION);
  }

  public void deauthenticateDevice(byte @Nullable [] response) throws JposException {
    refuse(NO_AUTHENTICATION);
  }

  public void retrieveDeviceAuthenticationData(byte @Nullable [] challenge) throws JposException {
    refuse(NO_AUTHENTICATION);
  }

  /** The form of release 1.13. */
  public void retrieveDeviceAuthenticationData(byte @Nullable [][] challenge) throws JposException {
    refuse(NO_AUTHENTICATION);
  }

  public void updateKey(@Nullable String key, @Nullable String keyName) throws JposException {
    refuse("The terminal does not encrypt");
  }

  private void refuse(String reason) throws JposException {
    requireEnabled();
    throw Errors.illegal(reason);
  }
}
